package io.lloyd.linalg;

import io.lloyd.internal.work.Simd;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API version, two vectors wide. It multiplies and adds separately, to round exactly as the scalar one does. */
public final class VectorTileKernel implements TileKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > WIDEST / 2
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final int STEP = SPECIES.length();

    public VectorTileKernel() {
        Simd.requireHardware(SPECIES.vectorBitSize());
    }

    @Override
    public int width() {
        return 2 * STEP;
    }

    @Override
    public void multiply(double[] left, double[] right, int count, double[][] out, int row, int column) {
        DoubleVector a0 = DoubleVector.fromArray(SPECIES, out[row], column);
        DoubleVector b0 = DoubleVector.fromArray(SPECIES, out[row], column + STEP);
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, out[row + 1], column);
        DoubleVector b1 = DoubleVector.fromArray(SPECIES, out[row + 1], column + STEP);
        DoubleVector a2 = DoubleVector.fromArray(SPECIES, out[row + 2], column);
        DoubleVector b2 = DoubleVector.fromArray(SPECIES, out[row + 2], column + STEP);
        DoubleVector a3 = DoubleVector.fromArray(SPECIES, out[row + 3], column);
        DoubleVector b3 = DoubleVector.fromArray(SPECIES, out[row + 3], column + STEP);
        for (int t = 0; t < count; t++) {
            DoubleVector a = DoubleVector.fromArray(SPECIES, right, t * 2 * STEP);
            DoubleVector b = DoubleVector.fromArray(SPECIES, right, t * 2 * STEP + STEP);
            DoubleVector factor = DoubleVector.broadcast(SPECIES, left[t * HEIGHT]);
            a0 = a0.add(a.mul(factor));
            b0 = b0.add(b.mul(factor));
            factor = DoubleVector.broadcast(SPECIES, left[t * HEIGHT + 1]);
            a1 = a1.add(a.mul(factor));
            b1 = b1.add(b.mul(factor));
            factor = DoubleVector.broadcast(SPECIES, left[t * HEIGHT + 2]);
            a2 = a2.add(a.mul(factor));
            b2 = b2.add(b.mul(factor));
            factor = DoubleVector.broadcast(SPECIES, left[t * HEIGHT + 3]);
            a3 = a3.add(a.mul(factor));
            b3 = b3.add(b.mul(factor));
        }
        a0.intoArray(out[row], column);
        b0.intoArray(out[row], column + STEP);
        a1.intoArray(out[row + 1], column);
        b1.intoArray(out[row + 1], column + STEP);
        a2.intoArray(out[row + 2], column);
        b2.intoArray(out[row + 2], column + STEP);
        a3.intoArray(out[row + 3], column);
        b3.intoArray(out[row + 3], column + STEP);
    }
}
