package io.lloyd.crowd.steps;

import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Heap;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;

/**
 * Answers in compressed rows: those to item j run from starts[j] to starts[j + 1], ordered by worker. Each is a cell,
 * worker times k plus answer, which is its row in every table of counts or scores.
 */
public record Ballots(int workers, int k, int[] starts, int[] cells) {
    /** Skips rows with a code of -1. Of several answers by one worker to one item, the last counts. */
    public static Ballots of(int items, int workers, int k, int[] item, int[] worker, int[] answer) {
        Heap.array((workers + 1L) * k * k, 4 * Double.BYTES, "A model of " + workers + " workers and " + k + " labels");
        int[] starts = new int[items + 1];
        for (int row = 0; row < item.length; row++) {
            if (answer[row] >= 0) {
                starts[item[row] + 1]++;
            }
        }
        int[] next = Numbers.accumulate(starts);
        int[] cells = new int[Heap.array(starts[items], Integer.BYTES, "The answers")];
        for (int row = 0; row < item.length; row++) {
            if (answer[row] >= 0) {
                cells[next[item[row]]++] = worker[row] * k + answer[row];
            }
        }
        int[] placeOf = new int[workers];
        Arrays.fill(placeOf, -1);
        int kept = 0;
        int at = 0;
        for (int j = 0; j < items; j++) {
            starts[j] = kept;
            for (; at < starts[j + 1]; at++) {
                int who = cells[at] / k;
                if (placeOf[who] < starts[j]) {
                    placeOf[who] = kept++;
                }
                cells[placeOf[who]] = cells[at];
            }
        }
        starts[items] = kept;
        Workers.all().ranges(items, 16L * kept / Math.max(1, items), (from, to) -> {
            for (int j = from; j < to; j++) {
                Arrays.sort(cells, starts[j], starts[j + 1]);
            }
        });
        return new Ballots(workers, k, starts, kept == cells.length ? cells : Arrays.copyOf(cells, kept));
    }

    public int items() {
        return starts.length - 1;
    }

    public int worker(int at) {
        return cells[at] / k;
    }

    public int answer(int at) {
        return cells[at] % k;
    }

    /** For each answer, its item. */
    public int[] itemOfEach() {
        int[] items = new int[cells.length];
        for (int j = 0; j < items(); j++) {
            Arrays.fill(items, starts[j], starts[j + 1], j);
        }
        return items;
    }

    public int[] workerOfEach() {
        return Numbers.ints(cells.length, this::worker);
    }

    public int[] answerOfEach() {
        return Numbers.ints(cells.length, this::answer);
    }

    /** The same questions with other answers, one for each present one; -1 withdraws it. */
    public Ballots withAnswers(int[] answers) {
        return of(items(), workers, k, itemOfEach(), workerOfEach(), answers);
    }

    public int answersTo(int item) {
        return starts[item + 1] - starts[item];
    }

    /** The chosen items alone. */
    public Ballots select(int[] items) {
        int[] firsts = new int[items.length + 1];
        for (int j = 0; j < items.length; j++) {
            firsts[j + 1] = firsts[j] + answersTo(items[j]);
        }
        int[] kept = new int[firsts[items.length]];
        for (int j = 0; j < items.length; j++) {
            System.arraycopy(cells, starts[items[j]], kept, firsts[j], answersTo(items[j]));
        }
        return new Ballots(workers, k, firsts, kept);
    }

    /** Whether any worker gave this answer to the item. */
    public boolean wasGiven(int item, int answer) {
        for (int at = starts[item]; at < starts[item + 1]; at++) {
            if (answer(at) == answer) {
                return true;
            }
        }
        return false;
    }

    public double[] votes(int item) {
        double[] votes = new double[k];
        for (int at = starts[item]; at < starts[item + 1]; at++) {
            votes[answer(at)]++;
        }
        return votes;
    }

    /** The classes with the most votes. */
    public int[] leaders(int item) {
        double[] votes = votes(item);
        double most = Numbers.max(votes);
        return Numbers.where(k, h -> votes[h] == most);
    }

    /** Each item's votes as shares. */
    public Matrix voteShares() {
        Matrix shares = Matrix.zeros(items(), k);
        for (int j = 0; j < items(); j++) {
            Workers.checkInterrupt();
            double share = 1.0 / (starts[j + 1] - starts[j]);
            for (int at = starts[j]; at < starts[j + 1]; at++) {
                shares.data()[j * k + answer(at)] += share;
            }
        }
        return shares;
    }

    /** What one pass over an item costs, for cutting work into tasks. */
    public long costOfAnItem() {
        return (cells.length / Math.max(1, items()) + 4L) * k;
    }
}
