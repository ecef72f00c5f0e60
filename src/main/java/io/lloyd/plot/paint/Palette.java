package io.lloyd.plot.paint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.internal.math.Lists;
import java.awt.Color;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Colours. People with any common colour blindness can tell those of the first twelve groups apart. */
public final class Palette {
    public static final String INK = "#222222";
    public static final String MUTED = "#666666";
    public static final String GRID = "#e8e8e8";
    public static final List<List<Object>> BLUES = scale("#ffffff", "#9ecae1", "#3182bd", "#08306b");
    public static final List<List<Object>> DIVERGING = scale("#0072b2", "#9ecae1", "#ffffff", "#f4b183", "#b84a00");

    /** Points along viridis. */
    public static final List<List<Object>> VIRIDIS = scale("#fde725", "#5ec962", "#21918c", "#3b528b", "#440154");
    /** Okabe and Ito's colours, then some of Paul Tol's. */
    public static final List<String> GROUPS = List.of(
            "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#999933", "#882255",
            "#888888", "#44aa99", "#ddcc77");

    private Palette() {}

    /** The colour of a group, by its position among the labels' names. Beyond the twelfth, hues go round by the golden angle. */
    public static String group(int position) {
        if (position < GROUPS.size()) {
            return GROUPS.get(position);
        }
        int rgb =
                Color.HSBtoRGB(position * 0.381966f, position % 2 == 0 ? 0.85f : 0.55f, 0.9f - 0.17f * (position % 3));
        return String.format("#%06x", rgb & 0xffffff);
    }

    public static String faint(String colour) {
        Color solid = Color.decode(colour);
        return "rgba(" + solid.getRed() + "," + solid.getGreen() + "," + solid.getBlue() + ",0.18)";
    }

    /** Colours each marker by its group. */
    public static ObjectNode byGroup(ObjectNode trace, int[] positions) {
        return Json.put(trace, "marker.color: ?", Lists.at(positions, Palette::group));
    }

    public static List<List<Object>> scale(String... colours) {
        return Lists.of(colours.length, i -> List.<Object>of((double) i / (colours.length - 1), colours[i]));
    }

    /** A CSS colour in hex or rgb form; anything else gives the fallback. */
    static Color parse(String css, Color fallback) {
        Matcher rgb = Pattern.compile("rgba?\\((\\d+), ?(\\d+), ?(\\d+)(?:, ?([\\d.]+))?\\)")
                .matcher(css);
        try {
            return !rgb.matches()
                    ? Color.decode(css)
                    : new Color(
                            Integer.parseInt(rgb.group(1)),
                            Integer.parseInt(rgb.group(2)),
                            Integer.parseInt(rgb.group(3)),
                            rgb.group(4) == null ? 255 : (int) (255 * Double.parseDouble(rgb.group(4))));
        } catch (IllegalArgumentException e) {
            return fallback;
        }
    }

    /** The colour at a share of the way along a scale of evenly spaced stops. */
    static Color along(JsonNode scale, double share) {
        JsonNode stops = scale.size() > 1 ? scale : Json.MAPPER.valueToTree(BLUES);
        double place = (share > 0 ? Math.min(1, share) : 0) * (stops.size() - 1);
        int below = Math.min((int) place, stops.size() - 2);
        float[] low = parse(stops.path(below).path(1).asText(), Color.WHITE).getRGBColorComponents(null);
        float[] high =
                parse(stops.path(below + 1).path(1).asText(), Color.BLACK).getRGBColorComponents(null);
        IntUnaryOperator channel = c -> (int) Math.round(255 * (low[c] + (place - below) * (high[c] - low[c])));
        return new Color(channel.applyAsInt(0), channel.applyAsInt(1), channel.applyAsInt(2));
    }
}
