package io.lloyd.crowd.trust;

import io.lloyd.crowd.steps.Crowd;
import io.lloyd.crowd.steps.GoldStart;
import io.lloyd.internal.math.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How a method and the vote do on gold that the method did not learn from: the gold is cut into folds, and each is hidden
 * in turn.
 *
 * @param wins the gold items that the method gets right and the vote wrong
 * @param losses the other way round
 * @param handPicked whether the gold items are clearly more disputed than the others, and so no fair sample
 */
public record GoldCheck(int items, int voteErrors, int wins, int losses, boolean handPicked) {
    /** The usual number for cross-validation. Each costs a fit. */
    private static final int FOLDS = 5;

    public static GoldCheck of(Crowd crowd, Function<Crowd, int[]> method, SplittableRandom random) {
        int[] known = crowd.goldItems();
        Numbers.shuffle(known, random);
        int[] foldOf = new int[crowd.ballots().items()];
        IntStream.range(0, known.length).forEach(at -> foldOf[known[at]] = at % FOLDS);
        List<int[]> labels = crowd.workers().map(Math.min(FOLDS, known.length), fold -> {
            int[] rest = Numbers.ints(foldOf.length, j -> foldOf[j] == fold ? -1 : crowd.fixed(j));
            return method.apply(new Crowd(crowd.ballots(), rest, crowd.workers()));
        });
        int[] vote = new Crowd(crowd.ballots(), null, crowd.workers()).majorityVote();
        IntPredicate voteWrong = j -> vote[j] != crowd.fixed(j);
        IntPredicate wrong = j -> labels.get(foldOf[j])[j] != crowd.fixed(j);
        return new GoldCheck(
                known.length,
                (int) Arrays.stream(known).filter(voteWrong).count(),
                (int) Arrays.stream(known).filter(voteWrong.and(wrong.negate())).count(),
                (int) Arrays.stream(known).filter(wrong.and(voteWrong.negate())).count(),
                GoldStart.isMoreDisputed(crowd));
    }

    /** Whether a fair sample shows the vote to be better. */
    public boolean favoursTheVote() {
        return !handPicked && GoldStart.isClearLead(/* wins= */ losses, /* losses= */ wins);
    }

    public String note(String method) {
        return "On gold that it did not learn from, hidden a part at a time, " + method + " gets "
                + (voteErrors - wins + losses) + " of "
                + items
                + " wrong, and the vote " + voteErrors
                + (handPicked
                        ? ". The gold items are more disputed than the others, so these rates may not hold for the rest."
                        : GoldStart.isClearLead(losses, wins) || GoldStart.isClearLead(wins, losses)
                                ? ": more of a difference than chance explains."
                                : wins == losses ? "." : ": a difference that chance can explain.");
    }
}
