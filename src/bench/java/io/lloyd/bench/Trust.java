package io.lloyd.bench;

import io.lloyd.core.ErrorEstimate;
import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.core.Score;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Tables;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import tech.tablesaw.api.Table;

/** How true confidence, diagnosis and spot checks are, as lines for {@link Accuracy}. */
final class Trust {
    private static final int DRAWS = 400;
    private static final int CHECKED = 100;

    private Trust() {}

    static void real(String problem, String name, Fit fit, Labels truth) {
        Set<String> wrong = new HashSet<>(fit.score(truth).mistakes());
        Table table = fit.table();
        int[] known = Numbers.where(
                table.rowCount(),
                row -> truth.has(Tables.text(table.column(0), row))
                        && !table.column(2).isMissing(row));
        double[] confidence = Numbers.select(table.doubleColumn("confidence").asDoubleArray(), known);
        double[] right =
                Numbers.doubles(known.length, m -> wrong.contains(Tables.text(table.column(0), known[m])) ? 0 : 1);

        double brier = Numbers.mean(Numbers.doubles(known.length, m -> Math.pow(confidence[m] - right[m], 2)));
        Accuracy.print(
                "trust",
                name,
                problem,
                1 - Numbers.mean(right),
                1 - Numbers.mean(confidence),
                brier,
                ranking(confidence, right));
        if (known.length == fit.labels().size() && known.length > CHECKED) {
            spotChecks(name, fit, truth);
        }
    }

    /** The chance that a right label has more confidence than a wrong one. */
    private static double ranking(double[] confidence, double[] right) {
        double[] ofRight = Numbers.select(confidence, Numbers.where(right.length, m -> right[m] == 1));
        return Arrays.stream(Numbers.where(right.length, m -> right[m] == 0))
                .mapToDouble(m ->
                        Numbers.mean(Numbers.map(ofRight, other -> (1 + Math.signum(other - confidence[m])) / 2)))
                .average()
                .orElse(Double.NaN);
    }

    private static void spotChecks(String name, Fit fit, Labels truth) {
        Score score = fit.score(truth);
        List<ErrorEstimate> estimates =
                Lists.of(DRAWS, seed -> fit.spotCheck(CHECKED, seed).judge(truth));
        long covered = estimates.stream()
                .filter(estimate -> estimate.low() <= score.rate() + 1e-12 && score.rate() <= estimate.high() + 1e-12)
                .count();
        double width = estimates.stream()
                .mapToDouble(estimate -> estimate.high() - estimate.low())
                .average()
                .orElseThrow();
        var plain = HypergeometricDistribution.of(score.size(), score.errors(), CHECKED);
        double exact =
                Numbers.sum(Numbers.doubles(CHECKED + 1, errors -> plain.probability(errors) * exactWidth(errors)));
        Accuracy.print("spot", name, (double) covered / DRAWS, width, exact);
    }

    /** Of Clopper and Pearson's interval. */
    private static double exactWidth(int errors) {
        return (errors == CHECKED
                        ? 1
                        : BetaDistribution.of(errors + 1, CHECKED - errors).inverseCumulativeProbability(0.975))
                - (errors == 0
                        ? 0
                        : BetaDistribution.of(errors, CHECKED - errors + 1).inverseCumulativeProbability(0.025));
    }
}
