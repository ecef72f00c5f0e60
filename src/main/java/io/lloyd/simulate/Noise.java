package io.lloyd.simulate;

import java.util.SplittableRandom;

/** Noise for each coordinate of a mixture. All kinds have mean 0 and are scaled to the same standard deviation. */
public enum Noise {
    /** The normal distribution. */
    GAUSSIAN,
    /** Uniform on an interval. */
    UNIFORM,
    /** Plus or minus one, evenly. */
    RADEMACHER,
    /** A centred coin that falls heads one time in five, and so is skewed. */
    BERNOULLI;

    private static final double HEADS = 0.2;

    double draw(SplittableRandom random) {
        return switch (this) {
            case GAUSSIAN -> random.nextGaussian();
            case UNIFORM -> Math.sqrt(3) * (2 * random.nextDouble() - 1);
            case RADEMACHER -> random.nextBoolean() ? 1 : -1;
            case BERNOULLI -> ((random.nextDouble() < HEADS ? 1 : 0) - HEADS) / Math.sqrt(HEADS * (1 - HEADS));
        };
    }

    /** The sub-Gaussian parameter over the standard deviation; for the coin, by Kearns and Saul's inequality. */
    double subGaussianFactor() {
        return this == BERNOULLI
                ? Math.sqrt((1 - 2 * HEADS) / (2 * Math.log((1 - HEADS) / HEADS)) / (HEADS * (1 - HEADS)))
                : 1;
    }
}
