package io.lloyd.crowd.trust;

import io.lloyd.core.loop.Confidence;
import io.lloyd.core.loop.Findings;
import io.lloyd.core.loop.Judge;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.GoldStart;
import io.lloyd.crowd.steps.Tally;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import java.util.ArrayList;
import java.util.List;

/** Measures the labels of a crowd: confidence from the {@link CrowdPosterior}, and the comparison from {@link Agreement}. */
public final class CrowdJudge implements Judge {
    /** Fewer answers cannot tell a guesser from a fair worker: of 20, a share is known to about a tenth. */
    private static final int ENOUGH_ANSWERS = 20;

    /** A skill below this is taken as none: it is less than one answer known among the fewest that are judged. */
    private static final double LEAST_SKILL = 0.05;

    private final Crowd crowd;
    private final int[] labels;
    private final Ids workers;
    private final CrowdPosterior posterior;
    private final Confidence confidence;

    public CrowdJudge(Crowd crowd, int[] labels, Ids workers, long seed) {
        this.crowd = crowd;
        this.labels = labels;
        this.workers = workers;
        posterior = new CrowdPosterior(
                crowd, GoldStart.shares(crowd, new ArrayList<>()).orElseGet(crowd::voteShares), seed);
        confidence = Confidence.of(labels, crowd.k(), posterior.probabilities::get);
    }

    @Override
    public Confidence confidence() {
        return confidence;
    }

    /** The separation is the paper's Δ for an item with an average set of workers, and the noise that of one answer. */
    @Override
    public Findings findings(List<String> names, long seed) {
        int k = crowd.k();
        Tally tally = crowd.tally(labels);
        Matrix pi = tally.smoothed(1, worker -> 0).confusions();
        double[] presence = Numbers.doubles(workers.size(), i -> Math.sqrt(tally.answers(i) / labels.length));
        double separation = Matrix.tabulate(k, presence.length * k, (h, cell) -> presence[cell / k] * pi.get(cell, h))
                .separation();
        double noise = Math.sqrt(crowd.cost(labels) / crowd.ballots().cells().length / Math.max(1, k - 1));
        Findings.Comparison comparison = Agreement.compare(crowd, labels, seed);
        boolean likely = Numbers.mean(confidence.chances()) > 1.0 / k;
        return new Findings(
                comparison,
                new Findings.Separation(
                        separation,
                        "between the usual answers to the two classes that are most alike",
                        separation == 0 ? 0 : separation / noise,
                        "the separation over the spread of one answer"),
                Numbers.mean(confidence.chances()),
                "each worker errs at their own rates, "
                        + (posterior.correlation > 0 ? "and more often on hard items" : "independently of the others"),
                // Workers are judged against the labels, so poor labels would put the blame on them.
                !comparison.beaten()
                        ? List.of()
                        : likely
                                ? warnings()
                                : List.of(
                                        "The model finds these labels less likely than guesses. Their classes may be swapped: see the runner-up in table()."),
                "");
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        // Counted as in the fit's table of workers, so that the two agree.
        Tally tally = crowd.tally(labels);
        double[] skills = tally.skills(Crowd.classShares(crowd.certain(labels)));
        List<String> poor = workers.select(Numbers.where(
                workers.size(), i -> crowd.k() > 1 && tally.answers(i) >= ENOUGH_ANSWERS && skills[i] < LEAST_SKILL));
        if (!poor.isEmpty()) {
            warnings.add("No better than chance: " + Text.count(poor.size(), "worker") + ", " + Text.list(poor) + ".");
        }
        if (posterior.correlation > 0) {
            warnings.add("Some items are hard for everyone (errors correlate by "
                    + Text.number(posterior.correlation, 2) + "), so confidence was lowered.");
        }
        return warnings;
    }
}
