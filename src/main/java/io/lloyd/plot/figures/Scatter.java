package io.lloyd.plot.figures;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.CoreBridge;
import io.lloyd.core.Fit;
import io.lloyd.core.Labels;
import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.names.IdMatch;
import io.lloyd.internal.names.Ids;
import io.lloyd.internal.text.Checks;
import io.lloyd.internal.text.Text;
import io.lloyd.linalg.Matrix;
import io.lloyd.plot.paint.Fitting;
import io.lloyd.plot.paint.Json;
import io.lloyd.plot.paint.Palette;
import io.lloyd.plot.paint.Typeset;
import io.lloyd.points.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Items as dots, with a trace and a name on the chart for each group, mistakes ringed, and a slider over the iterations. */
final class Scatter {
    private static final int MOST_DOTS = 3000;

    /** Enough to show where a group lies, and too few to make it look common. */
    private static final int RARE_DOTS = 3;

    private static final int MOST_STOPS = 12;

    /** A group's name is placed by about this many of its members. */
    private static final int MOST_ASKED = 150;

    private final Draft draft;
    private final int[] shown;
    private final Matrix places;
    private final double[] sizes;
    private final List<String> ids;
    private final List<String> texts;
    private final String noun;

    /**
     * For the items at the positions {@code shown}, each with a row of x and y, a size, an id and a text that may be blank.
     * The noun is what a group is called.
     */
    Scatter(
            Draft draft,
            int[] shown,
            Matrix places,
            double[] sizes,
            List<String> ids,
            List<String> texts,
            String noun) {
        this.draft = draft;
        this.shown = shown;
        this.places = places;
        this.sizes = sizes;
        this.ids = ids;
        this.texts = texts;
        this.noun = noun;
    }

    /** The positions to show; the chart says so if that is not all of them. */
    static int[] sample(int count, String what, Draft draft) {
        return sample(new int[count], what, draft);
    }

    static int[] sample(Points points, Labels labels, Draft draft) {
        boolean aligned = Checks.given("labels", labels).ids().equals(points.ids());
        return sample(aligned ? labels.positions() : new int[points.size()], "points", draft);
    }

    /** A group that the sample misses gets a few members added. */
    static int[] sample(int[] groups, String what, Draft draft) {
        int[] drawn = Numbers.sample(groups.length, MOST_DOTS, new SplittableRandom(0));
        int[] seen = Numbers.sizes(
                Numbers.select(groups, drawn), 1 + Arrays.stream(groups).max().orElse(0));
        IntStream rare = Arrays.stream(Numbers.where(seen.length, group -> seen[group] == 0))
                .flatMap(group -> Arrays.stream(members(groups, group)).limit(RARE_DOTS));
        int[] shown = IntStream.concat(Arrays.stream(drawn), rare).sorted().toArray();
        if (shown.length < groups.length) {
            draft.caption("A sample of " + shown.length + " of " + groups.length + " " + what + ".");
        }
        return shown;
    }

    /** The first steps, where most happens, and the last. */
    static int[] stops(Fit fit) {
        return IntStream.concat(
                        IntStream.range(0, Math.min(fit.iterations(), MOST_STOPS - 1)), IntStream.of(fit.iterations()))
                .toArray();
    }

    /** Dots for fixed labels, which may leave some of the data's ids out. */
    void paint(List<String> allIds, Labels labels) {
        IdMatch match = CoreBridge.match(
                Checks.given("labels", labels), (allIds instanceof Ids own ? own : Ids.of(allIds)).select(shown));
        if (match.assumed()) {
            draft.caption("The labels' ids were taken as row numbers.");
        }
        int k = labels.names().size();
        int[] groups = Arrays.stream(match.positions())
                .map(group -> group < 0 ? k : group)
                .toArray();
        List<String> names = Lists.both(labels.names(), List.of("no label"));
        for (int g = 0; g <= k; g++) {
            int[] members = members(groups, g);
            if (members.length > 0) {
                draft.add(dots(members, g, names.get(g)), "name: ?, showlegend: true", Json.text(names.get(g)));
            }
        }
        writeNames(groups, labels.names());
    }

    /** Dots for a fit. {@code extra} gives more traces for a step: as many for each. */
    void animate(Fit fit, @Nullable Labels truth, IntFunction<List<ObjectNode>> extra) {
        int[] stops = stops(fit);
        List<int[]> rounds =
                Lists.at(stops, step -> Numbers.select(fit.history().get(step).positions(), shown));
        int[] last = rounds.get(stops.length - 1);
        List<String> names = fit.labels().names();
        Map<String, String> matching =
                truth == null ? Map.of() : fit.score(truth).matching();
        // Items that never move are stored once, and only the others for each stop of the slider.
        int[] settled =
                Numbers.ints(last.length, i -> rounds.stream().allMatch(round -> round[i] == last[i]) ? last[i] : -1);
        for (int g = 0; g < names.size(); g++) {
            String name = names.get(g);
            String matched = matching.getOrDefault(name, name);
            draft.add(
                    dots(members(settled, g), g, name),
                    "name: ?, showlegend: true",
                    Json.text(matched.equals(name) ? name : name + " (truth: " + matched + ")"));
        }
        List<List<ObjectNode>> changing = Lists.of(stops.length, s -> {
            List<ObjectNode> traces = visitors(rounds, s, settled, names);
            if (truth != null) {
                traces.add(mistakes(fit.history().get(stops[s]), truth));
            }
            return Lists.both(traces, extra.apply(stops[s]));
        });
        int first = draft.traces().size();
        changing.get(stops.length - 1).forEach(draft::add);
        if (!changing.stream().allMatch(changing.get(0)::equals)) {
            draft.slider(stops, changing, first);
        }
        writeNames(last, names);
    }

    /** For each group, the items that belong to it at some stops only. Those that do not at this stop have no x. */
    private List<ObjectNode> visitors(List<int[]> rounds, int stop, int[] settled, List<String> names) {
        List<ObjectNode> traces = new ArrayList<>();
        int[] moving = members(settled, -1);
        for (int g = 0; g < names.size(); g++) {
            int group = g;
            int[] ever = Arrays.stream(moving)
                    .filter(i -> rounds.stream().anyMatch(round -> round[i] == group))
                    .toArray();
            if (ever.length > 0) {
                double[] x = Numbers.doubles(
                        ever.length, at -> rounds.get(stop)[ever[at]] == group ? places.get(ever[at], 0) : Double.NaN);
                traces.add(Json.put(dots(ever, g, names.get(g)), "x: ?", x));
            }
        }
        return traces;
    }

    private static int[] members(int[] groups, int group) {
        return Numbers.where(groups.length, i -> groups[i] == group);
    }

    private ObjectNode dots(int[] items, int group, String name) {
        // plotly.js lists no trace without points in the legend.
        Matrix own =
                items.length == 0 ? new Matrix(1, 2, new double[] {Double.NaN, Double.NaN}) : places.selectRows(items);
        boolean even = Arrays.stream(sizes).allMatch(size -> size == sizes[0]);
        return Json.put(
                Draft.markers("", own.column(0), own.column(1), Palette.group(group)),
                "legendgroup: ?, marker.size: ?, marker.opacity: 0.75, marker.line.width: 0, hoverinfo: text, hovertext: ?",
                "g" + group,
                even ? (Object) sizes[0] : Numbers.select(sizes, items),
                Lists.at(items, i -> hover(i, name)));
    }

    private String hover(int item, String group) {
        List<String> text = Typeset.wrap(Typeset.cut(texts.get(item), 1, 100), 1, 35);
        return String.join("<br>", Json.texts(Lists.both(List.of(ids.get(item), noun + " " + group), text)));
    }

    /** Each name goes where its group is densest. A mean could lie between two parts of the group. */
    private void writeNames(int[] groups, List<String> names) {
        List<String> tags = Draft.shortened(names);
        double[] spreads = Numbers.map(places.columnDeviations(), spread -> spread > 0 ? spread : 1);
        Matrix scaled = Matrix.tabulate(places.rows(), 2, (i, j) -> places.get(i, j) / spreads[j]);
        for (int g = 0; g < names.size() && names.size() > 1; g++) {
            int[] all = members(groups, g);
            int[] asked = Numbers.select(all, Numbers.sample(all.length, MOST_ASKED, new SplittableRandom(0)));
            double[] density = Numbers.doubles(
                    asked.length,
                    a -> Numbers.sum(Numbers.doubles(
                            asked.length, b -> 1 / (0.2 + scaled.distance2(asked[a], scaled, asked[b])))));
            if (asked.length > 0) {
                draft.tag(places.row(asked[Numbers.argmax(density)]), tags.get(g), Fitting.MOVABLE, Palette.group(g));
            }
        }
    }

    private ObjectNode mistakes(Labels labels, Labels truth) {
        Set<String> wrong = new HashSet<>(labels.score(truth).mistakes());
        int[] ringed =
                Numbers.where(shown.length, i -> wrong.contains(labels.ids().get(shown[i])));
        Matrix rings = places.selectRows(ringed);
        return Json.put(
                Draft.markers(Text.count(wrong.size(), "mistake"), rings.column(0), rings.column(1), Palette.INK),
                "marker.symbol: circle-open, marker.opacity: 1, hoverinfo: skip, marker.size: ?",
                Numbers.map(Numbers.select(sizes, ringed), size -> size + 3));
    }
}
