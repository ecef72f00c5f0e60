package io.lloyd.network.steps;

import io.lloyd.core.loop.Step;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.work.Heap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Belief propagation for the planted partition (Decelle, Krzakala, Moore and Zdeborová, 2011), learning the two
 * densities as it goes. With odds = (odds of an edge within) / (odds of one between), each node in turn takes
 *
 * <pre>
 * belief[i][h]      ∝ size[h] exp(−penalty × size[h]) Π_j (1 + (odds − 1) message[j → i][h])
 * message[i → j][h] ∝ belief[i][h] / (1 + (odds − 1) message[j → i][h])
 * </pre>
 *
 * and its likeliest label, in O(edges × k) time. A dense graph stores no messages, and puts the belief of j in place of
 * its message on the right. That would make a sparse one swing, since there a belief is largely the neighbour's own echo.
 */
public final class Beliefs implements Step {
    /** In the block model a degree's variance is at most its mean; this leaves room for a rough start. */
    private static final double MOST_DISPERSION = 1.5;

    /** A lead of this many nats on the hard labels is taken as certain, which skips most nodes of an easy network. */
    private static final double CERTAIN = 12;

    /** Above this mean degree, one neighbour's echo is a small part of a belief. */
    private static final int FEW_EDGES = 16;

    /** A quarter of a gigabyte. */
    private static final int MOST_MESSAGES = 1 << 26;

    private final Graph graph;
    private final int k;
    private final float[] beliefs;

    /** For each end of an edge, the message that comes in; null where they are not stored. */
    private final float @Nullable [] messages;

    private final double[] sizes;

    /** For each node, how many of its edges are expected to stay inside its community. */
    private final double[] inside;

    /** Nodes that were certain, and are skipped until a neighbour moves or the densities change. */
    private final boolean[] resting;

    private double restingLogOdds;
    private double odds;
    private double penalty;
    private double change = 1;

    /** For a graph that {@link #fitsBlockModel}. */
    Beliefs(Graph graph, int k, int[] labels) {
        this.graph = graph;
        this.k = k;
        inside = new double[labels.length];
        resting = new boolean[labels.length];
        double[] links = new double[k];
        beliefs = new float[Heap.array((long) labels.length * k, Float.BYTES, "Estimating communities")];
        sizes = Numbers.doubles(Numbers.sizes(labels, k));
        for (int i = 0; i < labels.length; i++) {
            beliefs[i * k + labels[i]] = 1;
            graph.links(i, labels, links);
            inside[i] = links[labels[i]];
        }
        long length = 2L * graph.edgeCount() * k;
        boolean sparse = 2L * graph.edgeCount() <= (long) FEW_EDGES * graph.size() && length <= MOST_MESSAGES;
        messages = sparse ? new float[Heap.array(length, Float.BYTES, "Estimating communities")] : null;
        for (int e = 0; messages != null && e < 2 * graph.edgeCount(); e++) {
            messages[e * k + labels[graph.neighbours()[e]]] = 1;
        }
    }

    /** Whether there are no weights, and the degrees within each community vary no more than chance makes them. */
    public static boolean fitsBlockModel(Graph graph, int k, int[] labels) {
        int[] sizes = Numbers.sizes(labels, k);
        double[] means = new double[k];
        for (int i = 0; i < labels.length; i++) {
            means[labels[i]] += (double) graph.degree(i) / sizes[labels[i]];
        }
        double squares = 0;
        for (int i = 0; i < labels.length; i++) {
            squares += Math.pow(graph.degree(i) - means[labels[i]], 2);
        }
        return graph.weights() == null && squares <= MOST_DISPERSION * 2 * graph.edgeCount();
    }

    @Override
    public boolean soft() {
        return true;
    }

    @Override
    public boolean settled() {
        return change < MeanFieldStep.SETTLED_BELOW;
    }

    @Override
    public void advance(int[] labels) {
        estimateDensities();
        int[] members = Numbers.sizes(labels, k);
        double[] logSizes = Numbers.map(sizes, size -> Math.log(size + 1));
        double logOdds = Math.log(odds);
        double[] links = new double[k];
        double[] belief = new double[k];
        double[] support = new double[k];
        if (Math.abs(logOdds - restingLogOdds) > logOdds / CERTAIN) {
            Arrays.fill(resting, false);
            restingLogOdds = logOdds;
        }
        // A large network always has some nodes at a tie, whose labels would flicker long after the beliefs settle.
        double leastLead = settled() ? MeanFieldStep.SETTLED_BELOW : 0;
        change = 0;
        for (int i = 0; i < labels.length; i++) {
            if (resting[i]) {
                continue;
            }
            graph.links(i, labels, links);
            for (int h = 0; h < k; h++) {
                support[h] = logSizes[h] - penalty * (sizes[h] - beliefs[i * k + h]);
                belief[h] = support[h] + logOdds * links[h];
            }
            resting[i] = makeCertain(belief, labels[i]);
            if (!resting[i]) {
                System.arraycopy(support, 0, belief, 0, k);
                listen(i, belief, links);
            }
            believe(i, belief, links);
            if (messages != null) {
                send(i, belief, messages);
            }
            int best = Numbers.argmax(belief);
            if (belief[best] > belief[labels[i]] + leastLead && members[labels[i]] > 1) {
                members[labels[i]]--;
                members[best]++;
                labels[i] = best;
                for (int e = graph.starts()[i]; e < graph.starts()[i + 1]; e++) {
                    resting[graph.neighbours()[e]] = false;
                }
            }
        }
    }

    /** With one imagined edge and one imagined gap in each count, so that a density is never 0 or 1. */
    private void estimateDensities() {
        double insideEnds = Numbers.sum(inside);
        double n = graph.size();
        double same = Arrays.stream(sizes).map(size -> size * size).sum();
        double within = (insideEnds + 1) / (Math.max(insideEnds, same - n) + 2);
        double between = Math.min(
                within, (Math.max(0, 2.0 * graph.edgeCount() - insideEnds) + 1) / (Math.max(0, n * n - same) + 2));
        penalty = Math.log((1 - between) / (1 - within));
        odds = within / between * Math.exp(penalty);
    }

    private static boolean makeCertain(double[] logs, int label) {
        for (int h = 0; h < logs.length; h++) {
            if (h != label && logs[h] > logs[label] - CERTAIN) {
                return false;
            }
        }
        Arrays.fill(logs, 0);
        logs[label] = 1;
        return true;
    }

    /** Turns log priors into a belief, and sets {@code links} to the edges expected inside each community. */
    private void listen(int node, double[] logs, double[] links) {
        double[] echo = new double[k];
        double[] product = new double[k];
        Arrays.setAll(echo, h -> messages != null ? 1 : 1 / (1 + (odds - 1) * beliefs[node * k + h]));
        Arrays.fill(product, 1);
        Arrays.fill(links, 0);
        float[] heard = messages == null ? beliefs : messages;
        for (int e = graph.starts()[node]; e < graph.starts()[node + 1]; e++) {
            int at = (messages == null ? graph.neighbours()[e] : e) * k;
            double total = 0;
            for (int h = 0; h < k; h++) {
                total += heard[at + h] * echo[h];
            }
            double scale = 1 / total;
            for (int h = 0; h < k; h++) {
                double message = heard[at + h] * echo[h] * scale;
                double factor = 1 + (odds - 1) * message;
                links[h] += odds * message / factor;
                product[h] *= factor;
                if (product[h] > 1e200) {
                    logs[h] += Math.log(product[h]);
                    product[h] = 1;
                }
            }
        }
        for (int h = 0; h < k; h++) {
            logs[h] += Math.log(product[h]);
        }
        Numbers.softmax(logs);
    }

    private void send(int node, double[] belief, float[] stored) {
        double[] reply = new double[k];
        for (int e = graph.starts()[node]; e < graph.starts()[node + 1]; e++) {
            int other = graph.neighbours()[e];
            int back = Arrays.binarySearch(graph.neighbours(), graph.starts()[other], graph.starts()[other + 1], node);
            double total = 0;
            for (int h = 0; h < k; h++) {
                reply[h] = belief[h] / (1 + (odds - 1) * stored[e * k + h]);
                total += reply[h];
            }
            for (int h = 0; h < k; h++) {
                stored[back * k + h] = (float) (reply[h] / total);
            }
        }
    }

    private void believe(int node, double[] belief, double[] links) {
        inside[node] = 0;
        for (int h = 0; h < k; h++) {
            double shift = (float) belief[h] - beliefs[node * k + h];
            beliefs[node * k + h] = (float) belief[h];
            sizes[h] += shift;
            change = Math.max(change, Math.abs(shift));
            inside[node] += belief[h] * links[h];
        }
    }
}
