package io.lloyd.points.trust;

import io.lloyd.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Gives a column a single mode, and changes it as little as that allows. O(n) time on sorted values. */
final class Hump {
    static final NormalDistribution GAUSSIAN = NormalDistribution.of(0, 1);

    /** The fit below moves less than a thousandth in its last step. */
    private static final int EM_STEPS = 20;

    /** Its steps pool neighbouring values into this many bins, within each of which a membership hardly changes. */
    private static final int BINS = 100;

    /** A run of neighbouring gaps that are made equal, which is a flat piece of the density. */
    private record Piece(int gaps, double width) {
        double gap() {
            return width / gaps;
        }
    }

    private Hump() {}

    /** The n quantiles of a standard Gaussian. */
    static double[] normalScores(int n) {
        return Numbers.doubles(n, rank -> GAUSSIAN.inverseCumulativeProbability((rank + 0.5) / n));
    }

    /**
     * The sorted values with their valleys filled in. Filling turns two overlapping Gaussians, the paper's first model,
     * into a flat top that no test could tell from them. So where that model has the better AIC, the hump is a Gaussian.
     */
    static double[] of(double[] sorted, double[] normalScores) {
        int n = sorted.length;
        double deviation = Numbers.deviation(sorted);
        if (sorted[0] == sorted[n - 1]) {
            return sorted;
        }
        int mode = mode(sorted);
        List<Piece> pieces = widening(mode, g -> sorted[mode - g] - sorted[mode - g - 1]);
        Collections.reverse(pieces);
        pieces.addAll(widening(n - 1 - mode, g -> sorted[mode + g + 1] - sorted[mode + g]));
        double[] filled = new double[n];
        // A piece has a height, and an end that is only partly free.
        double fit = -1.5 * pieces.size();
        int at = 0;
        for (Piece piece : pieces) {
            fit -= piece.gaps * Math.log(piece.gap() * (n - 1) / deviation) * n / (n - 1);
            for (int g = 0; g < piece.gaps; g++, at++) {
                filled[at + 1] = filled[at] + piece.gap();
            }
        }
        double mean = Numbers.mean(sorted);
        return fitOfTwoGaussians(Numbers.map(sorted, value -> (value - mean) / deviation)) > fit
                ? Numbers.map(normalScores, score -> score * deviation)
                : filled;
    }

    /** The middle of the narrowest window of √n values. */
    private static int mode(double[] sorted) {
        int window = (int) Math.sqrt(sorted.length);
        return window / 2
                + Numbers.argmax(Numbers.doubles(sorted.length - window, i -> sorted[i] - sorted[i + window]));
    }

    /** Pools neighbouring gaps until none is narrower than the one before: isotonic regression. */
    private static List<Piece> widening(int count, IntToDoubleFunction gap) {
        List<Piece> pieces = new ArrayList<>();
        for (int g = 0; g < count; g++) {
            Piece piece = new Piece(1, gap.applyAsDouble(g));
            while (!pieces.isEmpty() && pieces.get(pieces.size() - 1).gap() >= piece.gap()) {
                Piece last = pieces.remove(pieces.size() - 1);
                piece = new Piece(last.gaps + piece.gaps, last.width + piece.width);
            }
            pieces.add(piece);
        }
        return pieces;
    }

    /** The log-likelihood of sorted, standardised values under equal Gaussians at θ and −θ, less its three parameters. */
    private static double fitOfTwoGaussians(double[] values) {
        int stride = Numbers.ceilDiv(values.length, BINS);
        double[] sizes = new double[Numbers.ceilDiv(values.length, stride)];
        double[] sums = new double[sizes.length];
        for (int i = 0; i < values.length; i++) {
            sizes[i / stride]++;
            sums[i / stride] += values[i];
        }
        double theta = Numbers.sum(Numbers.map(sums, Math::abs)) / values.length;
        for (int step = 0; step < EM_STEPS; step++) {
            double slope = theta / (1 - theta * theta);
            theta = Numbers.sum(Numbers.doubles(
                            sums.length, b -> sums[b] * (1 - 2 / (1 + Math.exp(2 * slope * sums[b] / sizes[b])))))
                    / values.length;
        }
        double variance = 1 - theta * theta;
        double fit = -3 - values.length * Math.log(8 * Math.PI * variance) / 2;
        for (double x : values) {
            double near = Math.abs(x) - theta;
            fit += Math.log1p(Math.exp(-2 * theta * Math.abs(x) / variance)) - near * near / variance / 2;
        }
        return fit;
    }
}
