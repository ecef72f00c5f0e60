package io.lloyd.points.kmeans;

import io.lloyd.internal.Heap;
import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;

/** A float32 copy of the points, shifted and scaled to lie around the origin at about unit size. */
final class Sketch {
    private static final int SAMPLE = 256;

    final float[] values;
    final float[] norms2;
    final double scale;
    private final double[] shift;

    Sketch(Matrix points, Workers workers) {
        int n = points.rows();
        int d = points.columns();
        // Any shift and scale give the right labels; good ones only keep near ties rare. A sample is enough.
        int sampled = Math.min(n, SAMPLE);
        Matrix sample = Matrix.zeros(sampled, d);
        for (int s = 0; s < sampled; s++) {
            sample.setRow(s, points, (int) ((long) s * n / sampled));
        }
        shift = sample.columnMeans();
        double spread =
                Math.sqrt(sample.distance2(0, new Matrix(1, d, shift), 0) + sample.distance2(0, sample, sampled - 1));
        scale = spread > 0 ? Math.scalb(1.0, -Math.getExponent(spread)) : 1;
        values = new float[Heap.array((long) n * d, Float.BYTES, "Clustering")];
        norms2 = new float[n];
        workers.ranges(n, d + 2, (from, to) -> {
            for (int i = from; i < to; i++) {
                norms2[i] = convert(points, i, values, i * d, 1);
            }
        });
    }

    double distanceTo(double[] point) {
        return Math.sqrt(new Matrix(1, shift.length, shift).distance2(0, new Matrix(1, shift.length, point), 0));
    }

    /** Writes a row in the sketch's coordinates, and returns its squared length there. */
    float convert(Matrix rows, int row, float[] out, int at, int stride) {
        double[] data = rows.data();
        int start = row * shift.length;
        double even = 0;
        double odd = 0;
        int j = 0;
        for (; j < shift.length - 1; j += 2) {
            double first = (data[start + j] - shift[j]) * scale;
            double second = (data[start + j + 1] - shift[j + 1]) * scale;
            out[at + j * stride] = (float) first;
            out[at + (j + 1) * stride] = (float) second;
            even += first * first;
            odd += second * second;
        }
        if (j < shift.length) {
            double last = (data[start + j] - shift[j]) * scale;
            out[at + j * stride] = (float) last;
            even += last * last;
        }
        return (float) (even + odd);
    }
}
