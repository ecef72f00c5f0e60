package io.lloyd.sweep;

import io.lloyd.internal.math.Numbers;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Small crowds of models or rules, each of which breaks an assumption of Dawid and Skene's. */
enum Panel {
    /** Each cuts a noisy score, which all of them share, at thresholds of their own. */
    JUDGES_WITH_THRESHOLDS,
    /** A third of the workers repeat the first one, but for one answer in fifty. */
    COPIES,
    /** Each gives one label or abstains. */
    RULES,
    /** A sixth of the answers are a label that no item has. */
    UNSURE_ANSWERS,
    /** Judges with thresholds, and three answers off the scale. */
    STRAY_ANSWERS;

    CrowdSituation draw(SplittableRandom random) {
        int n = random.nextInt(300, 1500);
        int k = random.nextInt(2, 5);
        int workers = random.nextInt(this == RULES ? 2 * k : 3, 20);
        int[] truth = Law.groups(random, n, k);
        double[] difficulty = Numbers.doubles(n, j -> 0.5 * random.nextGaussian());
        int[][] answers = new int[workers][];
        for (int w = 0; w < workers; w++) {
            int label = w % k;
            double strictness = 0.4 * random.nextGaussian();
            double skill = random.nextDouble(0.5, 0.9);
            boolean copies = w > 0 && w <= workers / 3;
            IntUnaryOperator honest = j -> random.nextDouble() < skill ? truth[j] : random.nextInt(k);
            IntUnaryOperator answer = switch (this) {
                case JUDGES_WITH_THRESHOLDS, STRAY_ANSWERS ->
                    j -> {
                        double score = truth[j] + difficulty[j] - strictness + 0.4 * random.nextGaussian();
                        return (int) Math.max(0, Math.min(k - 1, Math.round(score)));
                    };
                case COPIES -> j -> copies && random.nextInt(50) > 0 ? answers[0][j] : honest.applyAsInt(j);
                case RULES ->
                    j -> random.nextDouble() < (truth[j] == label ? skill - 0.2 : (1 - skill) / 4) ? label : -1;
                case UNSURE_ANSWERS -> j -> random.nextInt(6) == 0 ? k : honest.applyAsInt(j);
            };
            answers[w] = Numbers.ints(n, answer);
        }
        for (int stray = 0; this == STRAY_ANSWERS && stray < 3; stray++) {
            answers[random.nextInt(workers)][random.nextInt(n)] = 10;
        }
        List<int[]> rows = IntStream.range(0, n * workers)
                .mapToObj(at -> new int[] {at / workers, at % workers, answers[at % workers][at / workers]})
                .filter(row -> row[2] >= 0)
                .toList();
        return new CrowdSituation(rows, truth, k, workers, workers, Double.NaN, Set.of());
    }
}
