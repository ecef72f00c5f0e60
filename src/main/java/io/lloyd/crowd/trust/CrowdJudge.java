package io.lloyd.crowd.trust;

import io.lloyd.core.loop.Confidence;
import io.lloyd.core.loop.Findings;
import io.lloyd.core.loop.Judge;
import io.lloyd.crowd.steps.Ballots;
import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.NearCopies;
import io.lloyd.crowd.steps.Tally;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Measures the labels of a crowd: confidence from the {@link CrowdPosterior}, and the comparison from {@link Agreement}. */
public final class CrowdJudge implements Judge {
    private final Crowd crowd;
    private final int[] labels;
    private final Ids workers;
    private final CrowdPosterior posterior;
    private final Confidence confidence;

    public CrowdJudge(Crowd crowd, int[] labels, Ids workers, long seed) {
        this.crowd = crowd;
        this.labels = labels;
        this.workers = workers;
        posterior = new CrowdPosterior(crowd, seed);
        confidence = Confidence.of(labels, crowd.k(), posterior.probabilities::get);
    }

    @Override
    public Confidence confidence() {
        return confidence;
    }

    /** For each item, the probability of each class. */
    public Matrix probabilities() {
        return posterior.probabilities;
    }

    /** The separation is the paper's Δ for an item with an average set of workers, and the noise that of one answer. */
    @Override
    public Findings findings(List<String> names, long seed) {
        int k = crowd.k();
        Tally tally = crowd.tally(labels);
        Matrix pi = tally.anchored(1, 0).confusions();
        double[] presence = Numbers.doubles(workers.size(), i -> Math.sqrt(tally.answers(i) / labels.length));
        int[] used = Arrays.stream(labels).distinct().toArray();
        double separation = Matrix.tabulate(
                        used.length, presence.length * k, (h, cell) -> presence[cell / k] * pi.get(cell, used[h]))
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
                        "the separation over the spread of one answer"
                                + (noise == 0 ? ", which is 0, so this says nothing" : "")),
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
                "",
                Map.of("against the vote", againstTheVote()));
    }

    private String againstTheVote() {
        Ballots ballots = crowd.ballots();
        int differing =
                Numbers.where(labels.length, j -> Arrays.binarySearch(ballots.leaders(j), labels[j]) < 0).length;
        return Text.percent((double) differing / labels.length) + " of the labels (" + differing
                + ") are not their item's commonest answer";
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        WorkerScores scores = WorkerScores.ofFit(crowd, labels);
        List<String> poor = workers.select(Numbers.where(
                workers.size(),
                i -> scores.standing(i) == WorkerScores.Standing.NEAR_CHANCE
                        || scores.standing(i) == WorkerScores.Standing.BELOW_CHANCE));
        if (!poor.isEmpty()) {
            warnings.add("Near or below chance: " + Text.count(poor.size(), "worker") + ", " + Text.list(poor)
                    + ". See their standing in workers().");
        }
        warnings.addAll(CopyGroups.warnings(NearCopies.among(crowd, labels), workers));
        // Labels that the default model does not share are already in doubt.
        int[] kept = Crowd.likeliest(posterior.probabilities);
        int[] moved = Numbers.where(labels.length, j -> kept[j] == labels[j] && posterior.unanchored[j] != labels[j]);
        double disputed = (double) moved.length / labels.length;
        if (disputed > 1 - Numbers.mean(confidence.chances())) {
            warnings.add(
                    "With a free confusion matrix for each worker, at least " + Text.percent(disputed)
                            + " of the items get another label. Workers may lean to one class; gold can tell whether method(MAJORITY_EM) does better.");
        }
        if (posterior.correlation > 0) {
            warnings.add("Some items are hard for everyone (errors correlate by "
                    + Text.number(posterior.correlation, 2) + "), so confidence was lowered.");
        }
        return warnings;
    }
}
