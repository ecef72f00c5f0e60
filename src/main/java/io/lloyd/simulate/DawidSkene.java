package io.lloyd.simulate;

import io.lloyd.core.Labels;
import io.lloyd.core.Summarized;
import io.lloyd.core.Summary;
import io.lloyd.crowd.Answers;
import io.lloyd.crowd.CrowdBridge;
import io.lloyd.crowd.read.NamedBallots;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.Coded;
import io.lloyd.internal.names.Coder;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import io.lloyd.theory.CrowdTheory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The crowd model: each worker answers by a confusion matrix of their own. Classes are equally likely. Immutable. */
public final class DawidSkene implements Summarized {
    private final int items;
    private final double[][][] confusions;
    private final double observed;
    private final CrowdTheory theory;

    private DawidSkene(int items, double[][][] confusions, double observed) {
        this.theory = new CrowdTheory(confusions, observed);
        this.items = Checks.atLeast("items", items, 1);
        this.confusions = Arrays.stream(confusions).map(Numbers::copy).toArray(double[][][]::new);
        this.observed = observed;
    }

    /** Workers with {@code confusions[i][truth][answer]}, who each answer every item. */
    public static DawidSkene of(int items, double[][][] confusions) {
        return new DawidSkene(items, confusions, 1);
    }

    /** Each worker is right with their own probability, and otherwise picks any wrong class alike. */
    public static DawidSkene oneCoin(int items, int k, double... accuracies) {
        return withDiagonals(
                items,
                accuracies.length,
                k,
                (worker, truth) -> Checks.between("An accuracy", accuracies[worker], 0, 1));
    }

    /** Workers whose accuracy on each class is drawn uniformly between two values. */
    public static DawidSkene random(int items, int workers, int k, double lowest, double highest, long seed) {
        Checks.between("lowest", lowest, 0, Checks.between("highest", highest, 0, 1));
        SplittableRandom random = Groups.random(seed, "workers");
        return withDiagonals(items, workers, k, (worker, truth) -> lowest + (highest - lowest) * random.nextDouble());
    }

    /** The paper's simulation: 1,000 items, 100 workers, 2 classes, accuracies from 0.3 to 0.9. */
    public static DawidSkene paper(long seed) {
        return random(1000, 100, 2, 0.3, 0.9, seed);
    }

    private static DawidSkene withDiagonals(int items, int workers, int k, Matrix.Cell accuracy) {
        Matrix diagonals = Matrix.tabulate(Checks.atLeast("workers", workers, 1), Checks.atLeast("k", k, 2), accuracy);
        IntFunction<Matrix> pi = i ->
                Matrix.tabulate(k, k, (h, g) -> g == h ? diagonals.get(i, h) : (1 - diagonals.get(i, h)) / (k - 1));
        return of(
                items,
                IntStream.range(0, workers).mapToObj(pi).map(Matrix::toArrays).toArray(double[][][]::new));
    }

    /** With each answer given only with this probability. */
    public DawidSkene observed(double probability) {
        return new DawidSkene(items, confusions, Checks.positive("observed", probability));
    }

    /** A copy of a worker's true confusion matrix, a row for each true class. */
    public double[][] confusion(int worker) {
        return Numbers.copy(confusions[(int) Checks.between("worker", worker, 0, confusions.length - 1)]);
    }

    /** Draws the classes and the answers. An item that gets no answer is in the truth alone. */
    public Sample<Answers, DawidSkene> sample(long seed) {
        SplittableRandom random = Groups.random(seed, "answers");
        Heap.array((long) (observed * items * confusions.length) + items, 12 * Integer.BYTES, "The answers");
        int[] truth = random.ints(items, 0, confusions[0].length).toArray();
        List<Coder> columns = List.of(new Coder(), new Coder(), new Coder());
        for (int j = 0; j < items; j++) {
            Workers.checkInterrupt();
            int item = j;
            Groups.eachWithProbability(0, confusions.length, observed, random, worker -> {
                columns.get(0).add(item);
                columns.get(1).add(worker);
                columns.get(2).add(answer(confusions[worker][truth[item]], random));
            });
        }
        List<Coded> read = List.of(
                columns.get(0).finish().asRowNumbers(items),
                columns.get(1).finish(),
                columns.get(2).finish());
        return new Sample<>(CrowdBridge.of(NamedBallots.of(read, List.of())), Labels.of(truth), this);
    }

    private static int answer(double[] probabilities, SplittableRandom random) {
        int answer = 0;
        for (double left = random.nextDouble() - probabilities[0]; left >= 0 && answer < probabilities.length - 1; ) {
            left -= probabilities[++answer];
        }
        return answer;
    }

    /** What the paper says about this model. */
    public CrowdTheory theory() {
        return theory;
    }

    @Override
    public Summary summary() {
        return Summary.of("A Dawid-Skene model of " + Text.count(confusions.length, "worker"))
                .fact("items", items)
                .fact("classes", confusions[0].length)
                .fact("observed", observed);
    }

    @Override
    public String toString() {
        return summary().toString();
    }
}
