package io.lloyd.crowd;

import java.util.function.Function;

/**
 * Estimates the workers from the labels, then relabels the items, in O(answers × k) time. With {@link #crowdLloyd} it
 * is Algorithm 2 of Lu and Zhou, for missing answers too:
 *
 * <pre>
 * π[i][h][g] = (items of class h to which worker i answered g) / (items of class h that i answered)
 * z[j]       = the h with the least sum, over j's workers i and answers g, of (1{X[i][j] = g} − π[i][h][g])²
 * </pre>
 */
final class HardStep implements CrowdStep {
    private final Crowd crowd;
    private final Function<Tally, Scores> rule;
    private Scores scores;

    HardStep(Crowd crowd, Function<Tally, Scores> rule) {
        this.crowd = crowd;
        this.rule = rule;
        this.scores = Scores.votes(crowd.ballots());
    }

    static HardStep crowdLloyd(Crowd crowd) {
        return new HardStep(crowd, tally -> Scores.leastSquares(tally.confusions()));
    }

    /** The likelihood test that the paper suggests as a last step (Gao, Lu and Zhou, 2016). */
    static HardStep likelihood(Crowd crowd) {
        return new HardStep(crowd, tally -> Scores.logLikelihood(tally.confusions(), new double[crowd.k()]));
    }

    @Override
    public void advance(int[] labels) {
        scores = rule.apply(Tally.of(crowd.ballots(), labels, crowd.workers()));
        crowd.label(scores, labels);
    }

    @Override
    public Scores scores() {
        return scores;
    }
}
