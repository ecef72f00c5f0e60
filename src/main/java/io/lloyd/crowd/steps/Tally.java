package io.lloyd.crowd.steps;

import io.lloyd.crowd.fast.EmPass;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Workers;
import io.lloyd.linalg.Matrix;

/**
 * How often each worker gave each answer to items of each class: row worker × k + answer, column class. One more worker
 * at the end is the average of all, and stands in for those whom a model has not seen.
 */
public record Tally(int k, Matrix counts) {
    private static final int MOST_PARTS = 8;

    /** No imagined worker is always right or always wrong, or one answer could outweigh all others. */
    private static final double LEAST_SHARE = 1e-3;

    /** Adds the items from {@code from} up to {@code to} to some counts. */
    interface Part {
        void count(double[] counts, int from, int to);
    }

    /** From hard labels. */
    public static Tally of(Ballots ballots, int[] labels, Workers workers) {
        int k = ballots.k();
        int[] starts = ballots.starts();
        int[] cells = ballots.cells();
        return count(ballots, workers, (counts, from, to) -> {
            for (int j = from; j < to; j++) {
                Workers.checkInterrupt();
                for (int at = starts[j]; at < starts[j + 1]; at++) {
                    counts[cells[at] * k + labels[j]]++;
                }
            }
        });
    }

    /** From each item's class probabilities. */
    public static Tally of(Ballots ballots, Matrix shares, Workers workers) {
        int k = ballots.k();
        return count(ballots, workers, (counts, from, to) -> {
            for (int j = from; j < to; j++) {
                Workers.checkInterrupt();
                for (int h = 0; h < k; h++) {
                    double share = shares.get(j, h);
                    for (int at = ballots.starts()[j]; share > 0 && at < ballots.starts()[j + 1]; at++) {
                        counts[ballots.cells()[at] * k + h] += share;
                    }
                }
            }
        });
    }

    static Tally count(Ballots ballots, Workers workers, Part body) {
        int k = ballots.k();
        int rows = (ballots.workers() + 1) * k;
        long most = Math.min(MOST_PARTS, ballots.cells().length / Math.max(20_000, 16L * rows));
        // A power of two keeps the usual numbers of cores evenly busy.
        int parts = (int) Long.highestOneBit(Math.max(1, most));
        double[] total =
                workers.sumInParts(new double[rows * k], ballots.items(), parts, Numbers::addTo, (from, to) -> {
                    double[] counts = new double[rows * k + EmPass.SPARE_CELLS];
                    body.count(counts, from, to);
                    return counts;
                });
        int average = ballots.workers() * k * k;
        for (int first = 0; first < average; first += k * k) {
            for (int at = 0; at < k * k; at++) {
                total[average + at] += total[first + at] / ballots.workers();
            }
        }
        return new Tally(k, new Matrix(rows, k, total));
    }

    /** The number of workers, with the average one. */
    public int size() {
        return counts.rows() / k;
    }

    double count(int worker, int answer, int truth) {
        return counts.get(worker * k + answer, truth);
    }

    public double itemsOfClass(int worker, int truth) {
        double total = 0;
        for (int g = 0; g < k; g++) {
            total += count(worker, g, truth);
        }
        return total;
    }

    /** π, laid out like the counts. A worker who saw no item of a class gets the uniform row. */
    public Matrix confusions() {
        Matrix pi = Matrix.zeros(counts.rows(), k);
        for (int i = 0; i < size(); i++) {
            for (int h = 0; h < k; h++) {
                double total = itemsOfClass(i, h);
                for (int g = 0; g < k; g++) {
                    pi.set(i * k + g, h, total > 0 ? count(i, g, h) / total : 1.0 / k);
                }
            }
        }
        return pi;
    }

    /**
     * Adds imagined answers to each class of each worker: this many, and {@code perAnswer} more for each real one. They come
     * from someone who knows the truth with the worker's skill, and otherwise answers by the worker's habit. With a negative
     * skill they avoid the truth.
     *
     * <p>The skill is one less the sum of the {@link #falseAlarms}, which for two classes is Youden's J. The habit is how often
     * each answer would be given if the classes were equally common. So neither depends on how rare a class is.
     */
    public Tally anchored(double imagined, double perAnswer) {
        Matrix more = counts.copy();
        for (int i = 0; i < size(); i++) {
            double[] alarms = falseAlarms(i, imagined);
            double skill = 1 - Numbers.sum(alarms);
            double[] habits = Numbers.map(alarms, rate -> Math.max(LEAST_SHARE, rate + skill / k));
            double allHabits = Numbers.sum(habits);
            for (int h = 0; h < k; h++) {
                double answers = imagined + perAnswer * itemsOfClass(i, h);
                double right = Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, skill + (1 - skill) * habits[h]));
                for (int g = 0; g < k; g++) {
                    double share = g == h ? right : (1 - right) * habits[g] / (allHabits - habits[h]);
                    more.data()[(i * k + g) * k + h] += answers * share;
                }
            }
        }
        return new Tally(k, more);
    }

    /** How often a worker gives each answer to items of other classes, drawn towards the crowd's rate by some imagined answers. */
    private double[] falseAlarms(int worker, double imagined) {
        int average = size() - 1;
        // Until there is evidence, a crowd is taken to know the answer half the time.
        double one = 1.0 / average;
        double usual = (answers(average) - rightAnswers(average) + one * 0.5 / k) / ((k - 1) * answers(average) + one);
        double all = answers(worker);
        return Numbers.doubles(
                k,
                g -> (sumOfRows(worker * k + g, 1) - count(worker, g, g) + imagined * usual)
                        / (all - itemsOfClass(worker, g) + imagined));
    }

    public double answers(int worker) {
        return sumOfRows(worker * k, k);
    }

    /** A plain loop: a stream's compensated sum is several times slower, and every step sums every cell. */
    private double sumOfRows(int first, int rows) {
        double[] cells = counts.data();
        double sum = 0;
        for (int at = first * k; at < (first + rows) * k; at++) {
            sum += cells[at];
        }
        return sum;
    }

    public double rightAnswers(int worker) {
        return Numbers.sum(Numbers.doubles(k, h -> count(worker, h, h)));
    }

    /** The accuracy that a worker would have by giving the same answers to other items. */
    public double chance(int worker, double[] classShares) {
        double all = answers(worker) + k;
        return Numbers.sum(Numbers.doubles(k, g -> (1 + sumOfRows(worker * k + g, 1)) / all * classShares[g]));
    }
}
