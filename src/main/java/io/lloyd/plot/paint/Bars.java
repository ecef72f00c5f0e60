package io.lloyd.plot.paint;

import com.fasterxml.jackson.databind.JsonNode;
import io.lloyd.internal.math.Numbers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Fills in what plotly.js works out for bars and histograms, so that they can be painted. */
final class Bars {
    private static final int HISTOGRAM_BINS = 20;

    private Bars() {}

    /** Any other trace is returned as it is. */
    static JsonNode of(JsonNode trace) {
        return withBarWidth(binned(trace));
    }

    /** As in plotly.js, bars at numbers fill four fifths of the least distance between two. */
    private static JsonNode withBarWidth(JsonNode trace) {
        if (!trace.path("type").asText().equals("bar") || trace.has("width")) {
            return trace;
        }
        double[] places =
                sortedNumbers(trace.path(trace.path("orientation").asText().equals("h") ? "y" : "x"));
        double least = IntStream.range(1, places.length)
                .mapToDouble(i -> places[i] - places[i - 1])
                .filter(gap -> gap > 0)
                .min()
                .orElse(1);
        return Json.put(trace.deepCopy(), "width: ?", 0.8 * least);
    }

    /** A histogram as the bars that it stands for; any other trace as it is. */
    private static JsonNode binned(JsonNode trace) {
        double[] values =
                trace.path("type").asText().equals("histogram") ? sortedNumbers(trace.path("x")) : new double[0];
        if (values.length == 0 || trace.has("y")) {
            return trace;
        }
        double width = values[values.length - 1] > values[0]
                ? Axis.roundStep((values[values.length - 1] - values[0]) / HISTOGRAM_BINS)
                : 1;
        double first = Math.floor(values[0] / width);
        int[] bins = Arrays.stream(values)
                .mapToInt(value -> (int) (Math.floor(value / width) - first))
                .toArray();
        int count = bins[bins.length - 1] + 1;
        return Json.object(
                "type: bar, width: ?, y: ?, x: ?",
                0.95 * width,
                Numbers.sizes(bins, count),
                Numbers.doubles(count, bin -> (first + bin + 0.5) * width));
    }

    private static double[] sortedNumbers(JsonNode values) {
        return Json.items(values)
                .filter(JsonNode::isNumber)
                .mapToDouble(JsonNode::asDouble)
                .sorted()
                .toArray();
    }
}
