package io.lloyd.crowd.steps;

import io.lloyd.core.loop.Loop;
import io.lloyd.core.loop.Settings;
import io.lloyd.internal.math.Numbers;
import io.lloyd.linalg.Matrix;
import java.util.List;
import java.util.Optional;

/**
 * Our default step for crowds: EM for the {@link WorkerModel}, in O(answers × k) time. It learns only from items on which a
 * worker can be checked, and labels them all.
 */
public final class AnchoredEm extends CrowdStep {
    /** The steps end when no probability moves by more: a convention, well below the noise of the confidence. */
    private static final double TOLERANCE = 1e-3;

    public final WorkerModel model;

    private final EmStep em;
    private final int[] checkedLabels;

    private AnchoredEm(Crowd crowd, WorkerModel model, Matrix start) {
        super(crowd);
        this.model = model;
        int[] checkable = crowd.checkable();
        em = new EmStep(
                crowd.select(checkable),
                start.selectRows(checkable),
                Numbers.map(model.shares(), Math::log),
                TOLERANCE);
        checkedLabels = new int[checkable.length];
    }

    /**
     * The matrices have class probabilities for each item: a {@link GoldStart}, if it replaces the vote, and the start.
     *
     * <p>Beside the vote, experts look like copies of each other. So a first fit takes them at their word, and they share a
     * voice only if the other workers then err together: those know something that the supposed experts do not.
     */
    public static AnchoredEm of(Crowd crowd, Optional<Matrix> byGold, Matrix start) {
        Matrix vote = byGold.orElseGet(() -> Abstention.vote(crowd));
        WorkerModel model = WorkerModel.of(crowd, vote);
        List<NearCopies.Pair> copies = NearCopies.among(crowd, Crowd.likeliest(vote));
        if (!copies.isEmpty()) {
            AnchoredEm trusting = new AnchoredEm(crowd, model, vote);
            Loop.run(trusting, crowd.majorityVote(), labels -> 0, Settings.DEFAULT_LIMIT);
            if (ErrorCorrelation.of(crowd, model, crowd.posterior(trusting.evidence())) > 0) {
                model = new WorkerModel(model.shares(), model.speaks(), NearCopies.voices(crowd.ballots(), copies));
            }
        }
        return new AnchoredEm(crowd, model, start);
    }

    @Override
    public void advance(int[] labels) {
        Matrix likelihoods = model.likelihoods(em.tally());
        if (checkedLabels.length == labels.length) {
            em.estimateLabels(likelihoods, labels);
            latest = em::evidence;
        } else {
            em.estimateLabels(likelihoods, checkedLabels);
            relabel(em.evidence(), labels);
        }
    }

    @Override
    public boolean soft() {
        return true;
    }

    @Override
    public boolean settled() {
        return em.settled();
    }
}
