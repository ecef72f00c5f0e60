package io.lloyd.plot.paint;

import com.fasterxml.jackson.databind.JsonNode;
import io.lloyd.internal.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One axis of a painted chart: its range, its ticks, and where a value lands. */
final class Axis {
    final boolean visible;
    final boolean grid;
    /** Whether the ticks are names, and not numbers of our choosing. */
    final boolean named;
    /** Tick labels by position, in the axis's own scale. */
    final Map<Double, String> ticks = new LinkedHashMap<>();

    private final boolean log;
    private final Map<String, Integer> categories = new LinkedHashMap<>();
    private final double fixedStep;
    private double mostTicks;
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private double start;
    private double end;

    Axis(JsonNode layout, JsonNode traces, String key) {
        JsonNode settings = layout.path(key + "axis");
        visible = settings.path("showticklabels").asBoolean(true);
        grid = settings.path("showgrid").asBoolean(true);
        log = settings.path("type").asText().equals("log");
        traces.forEach(trace -> cover(trace, key));
        Json.items(layout.path("shapes"))
                .filter(shape -> shape.path(key + "ref").asText().equals(key))
                .forEach(shape -> include(scaled(shape.path(key + "0"))));
        if (settings.path("range").size() == 2) {
            low = settings.at("/range/0").asDouble();
            high = settings.at("/range/1").asDouble();
        } else {
            pad();
        }
        JsonNode places = settings.path("tickvals");
        for (int i = 0; i < places.size(); i++) {
            ticks.put(
                    scaled(places.get(i)), Json.plain(settings.path("ticktext").path(i)));
        }
        categories.forEach((name, place) -> {
            if (place % (categories.size() / 25 + 1) == 0) {
                ticks.put((double) place, name);
            }
        });
        named = !ticks.isEmpty();
        fixedStep = settings.path("dtick").asDouble(0);
        if (!named) {
            chooseTicks();
        }
    }

    /** Keeps every few ticks, if there are more than this. */
    void thin(double most) {
        mostTicks = most;
        int every = (int) Math.ceil(ticks.size() / Math.max(2, most));
        List<Double> places = List.copyOf(ticks.keySet());
        for (int at = 0; at < places.size(); at++) {
            if (at % every != 0) {
                ticks.remove(places.get(at));
            }
        }
    }

    double unitsPerPixel() {
        return Math.abs((high - low) / (end - start));
    }

    /** Shows more on both sides, so that a pixel stands for this much. */
    void widenTo(double unitsPerPixel) {
        double more = (high - low) * (unitsPerPixel / unitsPerPixel() - 1) / 2;
        low -= more;
        high += more;
        ticks.clear();
        chooseTicks();
        thin(mostTicks);
    }

    private void cover(JsonNode trace, String key) {
        JsonNode values = trace.path(key);
        boolean bar = trace.path("type").asText().equals("bar");
        boolean along = bar && key.equals(trace.path("orientation").asText().equals("h") ? "x" : "y");
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i).isTextual()) {
                categories.putIfAbsent(Json.plain(values.get(i)), categories.size());
            }
            double error = log ? 0 : trace.at("/error_" + key + "/array/" + i).asDouble(0);
            double reach = values.get(i).isTextual()
                    ? 0.5
                    : bar && !along ? trace.path("width").asDouble(0.8) / 2 : error;
            include(scaled(values.get(i)) - reach);
            include(scaled(values.get(i)) + reach);
        }
        if (along && !log) {
            include(0);
        }
    }

    private void include(double value) {
        if (Double.isFinite(value)) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
    }

    private void pad() {
        if (low > high) {
            include(0);
        }
        double margin = high > low ? 0.04 * (high - low) : Math.max(0.5, Math.abs(low) * 1e-6);
        low -= margin;
        high += margin;
    }

    private void chooseTicks() {
        double from = Math.min(low, high);
        double to = Math.max(low, high);
        if (log && to - from > 0.8) {
            int stride = (int) ((to - from) / 8) + 1;
            for (int power = (int) Math.floor(from); power <= to; power += stride) {
                for (int digit : to - from < 3 ? new int[] {1, 2, 5} : new int[] {1}) {
                    tick(power + Math.log10(digit), digit * Math.pow(10, power), 3);
                }
            }
            return;
        }
        double first = log ? Math.pow(10, from) : from;
        double last = log ? Math.pow(10, to) : to;
        double step = fixedStep > 0 && !log ? fixedStep : roundStep((last - first) / 7);
        int digits = 3 + (int) Math.max(0, Math.log10(Math.max(Math.abs(first), Math.abs(last)) / step));
        for (int i = 0; i < 30; i++) {
            double value = (Math.ceil(first / step) + i) * step;
            tick(log ? Math.log10(value) : value, value, digits);
        }
    }

    static double roundStep(double least) {
        double unit = Math.pow(10, Math.floor(Math.log10(least)));
        return unit * (least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10);
    }

    private void tick(double place, double value, int digits) {
        if (place >= Math.min(low, high) && place <= Math.max(low, high)) {
            ticks.put(place, Text.number(value, digits).replaceFirst("\\.?0+e", "e"));
        }
    }

    /** A value in the axis's own scale; NaN for a gap. */
    double scaled(JsonNode value) {
        if (value.isTextual()) {
            return categories.getOrDefault(Json.plain(value), 0);
        }
        return !value.isNumber() ? Double.NaN : scaled(value.asDouble());
    }

    double scaled(double value) {
        return log ? Math.log10(value) : value;
    }

    void place(double startPixel, double endPixel) {
        start = startPixel;
        end = endPixel;
    }

    double pixel(double scaled) {
        return start + (scaled - low) / (high - low) * (end - start);
    }

    double pixel(JsonNode value) {
        return pixel(scaled(value));
    }
}
