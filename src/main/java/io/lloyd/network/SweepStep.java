package io.lloyd.network;

import io.lloyd.core.loop.Step;
import io.lloyd.internal.Numbers;

/** CommuLloyd's rule applied one node at a time, so that neighbours cannot swap sides for ever. */
record SweepStep(Graph graph, int k) implements Step {
    @Override
    public void advance(int[] labels) {
        int[] sizes = Numbers.sizes(labels, k);
        double[] density = new double[k];
        for (int i = 0; i < labels.length; i++) {
            int own = labels[i];
            if (sizes[own] > 1) {
                // A node has no edge to itself, so it does not count in its community's size.
                sizes[own]--;
                CommuLloydStep.estimateDensities(graph, i, labels, sizes, density);
                int best = Numbers.argmax(density);
                labels[i] = density[best] > density[own] ? best : own;
                sizes[labels[i]]++;
            }
        }
    }
}
