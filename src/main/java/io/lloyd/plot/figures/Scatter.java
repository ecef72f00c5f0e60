package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.CoreBridge;
import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.IdMatch;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Palette;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Items as dots coloured by group, with mistakes ringed and a slider over the iterations. */
final class Scatter {
    private static final int MOST_DOTS = 3000;
    private static final int MOST_STOPS = 12;

    private final Draft draft;
    private final int[] shown;
    private final Matrix places;

    /** For the items at the positions {@code shown}, with a row of x and y for each. */
    Scatter(Draft draft, int[] shown, Matrix places) {
        this.draft = draft;
        this.shown = shown;
        this.places = places;
    }

    /** The positions to show; the chart says so if that is not all of them. */
    static int[] sample(int count, String what, Draft draft) {
        if (count > MOST_DOTS) {
            draft.caption("A sample of " + MOST_DOTS + " of " + count + " " + what + ".");
        }
        return Numbers.sample(count, MOST_DOTS, new SplittableRandom(0));
    }

    /** The first steps, where most happens, and the last. */
    static int[] stops(Fit fit) {
        return IntStream.concat(
                        IntStream.range(0, Math.min(fit.iterations(), MOST_STOPS - 1)), IntStream.of(fit.iterations()))
                .toArray();
    }

    /** Dots for fixed labels, which may leave some ids out. */
    void paint(List<String> ids, Labels labels, ObjectNode style) {
        IdMatch match = CoreBridge.match(labels, (ids instanceof Ids own ? own : Ids.of(ids)).select(shown));
        if (match.assumed()) {
            draft.caption("The labels' ids were taken as row numbers.");
        }
        int[] groups = match.positions();
        boolean gaps = Arrays.stream(groups).anyMatch(group -> group < 0);
        Palette.byGroup(
                dots(style),
                Arrays.stream(groups)
                        .map(group -> group < 0 ? labels.names().size() : group)
                        .toArray());
        draft.legend(Stream.concat(labels.names().stream(), gaps ? Stream.of("no label") : Stream.empty())
                .toList());
    }

    /** Dots for a fit. {@code extra} gives one more trace for a step, or null. */
    void animate(Fit fit, @Nullable Labels truth, ObjectNode style, IntFunction<@Nullable ObjectNode> extra) {
        int[] stops = stops(fit);
        int dots = draft.traces().size();
        Palette.byGroup(dots(style), Numbers.select(fit.labels().positions(), shown));
        Map<String, String> matching =
                truth == null ? Map.of() : fit.score(truth).matching();
        draft.legend(fit.labels().names().stream()
                .map(name -> matching.getOrDefault(name, name).equals(name)
                        ? name
                        : name + " (truth: " + matching.get(name) + ")")
                .toList());
        int[] firstOwn = new int[stops.length + 1];
        for (int s = 0; s < stops.length; s++) {
            firstOwn[s] = draft.traces().size();
            Stream.of(truth == null ? null : mistakes(fit.history().get(stops[s]), truth, style), extra.apply(stops[s]))
                    .filter(Objects::nonNull)
                    .forEach(draft::add);
            firstOwn[s + 1] = draft.traces().size();
        }
        List<ObjectNode> steps = new ArrayList<>();
        for (int s = 0; s < stops.length; s++) {
            ObjectNode change = Json.MAPPER.createObjectNode();
            for (int t = 0; t < draft.traces().size(); t++) {
                ObjectNode trace = (ObjectNode) draft.traces().get(t);
                boolean visible = t < firstOwn[0] || (t >= firstOwn[s] && t < firstOwn[s + 1]);
                trace.put("visible", visible);
                change.withArray("/visible").add(visible);
                change.withArray("/marker.color")
                        .add(
                                t != dots
                                        ? trace.at("/marker/color")
                                        : Json.MAPPER.valueToTree(Palette.wrapped(Numbers.select(
                                                fit.history().get(stops[s]).positions(), shown))));
            }
            steps.add(Json.object("label: ?, method: restyle, args: ?", Integer.toString(stops[s]), List.of(change)));
        }
        if (stops.length > 1) {
            ObjectNode slider = Json.object("active: ?, pad.t: 45, steps: ?", stops.length - 1, steps);
            Json.put(slider, "currentvalue.prefix: ?", "iteration ");
            draft.set("height: ?, sliders: ?", draft.layout.path("height").asInt() + 80, List.of(slider));
        }
    }

    private ObjectNode dots(ObjectNode style) {
        ObjectNode dots = Draft.markers("", places.column(0), places.column(1), Palette.INK);
        dots.setAll(style.deepCopy());
        return draft.add(dots);
    }

    private ObjectNode mistakes(Labels labels, Labels truth, ObjectNode style) {
        Set<String> wrong = new HashSet<>(labels.score(truth).mistakes());
        int[] ringed =
                Numbers.where(shown.length, i -> wrong.contains(labels.ids().get(shown[i])));
        Matrix rings = places.selectRows(ringed);
        JsonNode size = style.at("/marker/size");
        return Json.put(
                Draft.markers(Text.count(wrong.size(), "mistake"), rings.column(0), rings.column(1), Palette.INK),
                "marker.symbol: circle-open, marker.opacity: 1, hoverinfo: skip, marker.size: ?",
                Arrays.stream(ringed)
                        .mapToDouble(i -> 3 + (size.isArray() ? size.get(i) : size).asDouble())
                        .toArray());
    }
}
