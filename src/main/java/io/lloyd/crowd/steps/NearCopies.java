package io.lloyd.crowd.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds workers who agree far more than their accuracy explains. Two independent workers i and i' are expected to differ
 * on
 *
 * <pre>
 * Σ over their shared items j of 1 − π[i'][z[j]][X[i][j]]
 * </pre>
 *
 * items. Copies that are so many that they decide the labels z look like workers who are always right, and are not found.
 */
public final class NearCopies {
    /**
     * A pair must differ this many times less than expected, since hard items make all workers agree somewhat.
     * The value is a judgement; at 1, novices outvote experts.
     */
    private static final double FAR = 5;

    /** The chance of naming any pair among independent workers, at most. */
    private static final double FALSE_ALARMS = 0.01;

    /** About the most pairs of answers that are compared: a fraction of a second. */
    private static final double BUDGET = 5e7;

    /** Two workers, how many items both answered, and the share on which they agree: as found, and as expected. */
    public record Pair(int first, int second, int shared, double agreement, double expected) {}

    private final Ballots ballots;
    private final int[] labels;
    private final Matrix pi;
    private final int[] itemOf;

    /** Each worker's answers, as positions in the ballots. */
    private final int[][] answersOf;

    /** The workers, in the order in which {@link #ballots} numbers them. */
    private final int[] order;

    /** With how many of the following answers to its item an answer is compared. */
    private final int reach;

    private NearCopies(Crowd crowd, int[] labels) {
        Ballots given = crowd.ballots();
        // Where not all pairs can be compared, those with the most alike lists of answers are.
        order = byAnswers(given);
        int[] place = new int[order.length];
        IntStream.range(0, order.length).forEach(at -> place[order[at]] = at);
        itemOf = given.itemOfEach();
        ballots = Ballots.of(
                given.items(),
                order.length,
                given.k(),
                itemOf,
                Numbers.select(place, given.workerOfEach()),
                given.answerOfEach());
        this.labels = labels;
        pi = Tally.of(ballots, labels, crowd.workers()).confusions();
        answersOf = answersByWorker(ballots);
        reach = (int) Math.max(4, BUDGET / itemOf.length);
    }

    public static List<Pair> among(Crowd crowd, int[] labels) {
        return new NearCopies(crowd, labels).pairs();
    }

    /**
     * How much each worker counts, and the average one: the copies that answer an item share one voice between them, on
     * average over a worker's items.
     */
    static double[] voices(Ballots ballots, List<Pair> pairs) {
        int[] answers = Numbers.sizes(ballots.workerOfEach(), ballots.workers());
        double[] copies = new double[ballots.workers() + 1];
        for (Pair pair : pairs) {
            copies[pair.first] += (double) pair.shared / answers[pair.first];
            copies[pair.second] += (double) pair.shared / answers[pair.second];
        }
        return Numbers.map(copies, others -> 1 / (1 + others));
    }

    private List<Pair> pairs() {
        List<Pair> pairs = new ArrayList<>();
        int[] shared = new int[order.length];
        int[] differing = new int[order.length];
        double[] expected = new double[order.length];
        int[] met = new int[order.length];
        for (int worker = 0; worker < order.length; worker++) {
            Workers.checkInterrupt();
            int count = 0;
            for (int own : answersOf[worker]) {
                int item = itemOf[own];
                int end = own + Math.min(reach, ballots.starts()[item + 1] - 1 - own);
                for (int at = own + 1; at <= end; at++) {
                    int other = ballots.worker(at);
                    if (shared[other]++ == 0) {
                        met[count++] = other;
                    }
                    differing[other] += ballots.answer(at) == ballots.answer(own) ? 0 : 1;
                    expected[other] += 1 - pi.get(other * ballots.k() + ballots.answer(own), labels[item]);
                }
            }
            for (int other : Arrays.copyOf(met, count)) {
                if (isFarBelow(differing[other], expected[other], shared[other])) {
                    double items = shared[other];
                    pairs.add(new Pair(
                            order[worker],
                            order[other],
                            shared[other],
                            1 - differing[other] / items,
                            1 - expected[other] / items));
                }
                shared[other] = 0;
                differing[other] = 0;
                expected[other] = 0;
            }
        }
        return pairs;
    }

    /** By Chernoff's bound on the chance of so few differences, times the number of pairs. */
    private boolean isFarBelow(int differing, double expected, int shared) {
        if (differing * FAR >= expected) {
            return false;
        }
        double agreeing = shared - differing;
        double surprise = (differing == 0 ? 0 : differing * Math.log(differing / expected))
                + agreeing * Math.log(agreeing / (shared - expected));
        return surprise > Math.log(order.length * (order.length - 1.0) / 2 / FALSE_ALARMS);
    }

    private static int[] byAnswers(Ballots ballots) {
        int[] items = ballots.itemOfEach();
        long[][] lists = Arrays.stream(answersByWorker(ballots))
                .map(own -> Arrays.stream(own)
                        .mapToLong(at -> (long) items[at] * ballots.k() + ballots.answer(at))
                        .toArray())
                .toArray(long[][]::new);
        return IntStream.range(0, lists.length)
                .boxed()
                .sorted(Workers.polling((a, b) -> Arrays.compare(lists[a], lists[b])))
                .mapToInt(worker -> worker)
                .toArray();
    }

    private static int[][] answersByWorker(Ballots ballots) {
        int[] workers = ballots.workerOfEach();
        int[] left = Numbers.sizes(workers, ballots.workers());
        int[][] answers = Arrays.stream(left).mapToObj(int[]::new).toArray(int[][]::new);
        for (int at = workers.length - 1; at >= 0; at--) {
            answers[workers[at]][--left[workers[at]]] = at;
        }
        return answers;
    }
}
