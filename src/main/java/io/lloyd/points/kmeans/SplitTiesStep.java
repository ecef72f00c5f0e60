package io.lloyd.points.kmeans;

import io.lloyd.internal.Workers;
import io.lloyd.linalg.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Lloyd's step with tied points dealt out in turn, the rule under which the paper's counterexample stalls. */
public final class SplitTiesStep extends LloydStep {
    public SplitTiesStep(Cloud cloud, int k) {
        super(cloud, k);
    }

    @Override
    void relabel(Matrix centers, int[] labels) {
        int turn = 0;
        double[] distances2 = new double[k];
        for (int i = 0; i < labels.length; i++) {
            Workers.checkInterrupt();
            int point = i;
            Arrays.setAll(distances2, c -> cloud.points.distance2(point, centers, c));
            double least = Arrays.stream(distances2).min().orElseThrow();
            int[] tied =
                    IntStream.range(0, k).filter(c -> distances2[c] == least).toArray();
            labels[i] = tied.length == 1 ? tied[0] : tied[turn++ % tied.length];
        }
    }
}
