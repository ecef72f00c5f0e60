package io.lloyd.core.loop;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import java.util.List;
import java.util.Map;

/**
 * What a problem's own checks measured of some labels.
 *
 * @param model under which the confidence holds, as the end of "if ..."
 * @param remedy what to try if the labels fail the comparison or are unstable; empty if there is nothing
 * @param facts more lines for the card, by name
 */
public record Findings(
        Comparison comparison,
        Separation separation,
        double meanConfidence,
        String model,
        List<String> warnings,
        String remedy,
        Map<String, String> facts) {
    /**
     * The labels against data without groups.
     *
     * @param claim the outcome in a few words
     * @param figures what was measured, and what it was compared with
     */
    public record Comparison(boolean beaten, String claim, String figures) {
        public static final Comparison ONE_GROUP = new Comparison(
                false, "There is only one group, so there is nothing to compare", "all items have the same label");
    }

    /** How far apart the closest two groups are, and that over the noise, each with its meaning for this problem. */
    public record Separation(double size, String meaning, double ratio, String ratioMeaning) {}

    /** The groups with a single member, or with under five where that is also under a tenth of an even share. */
    public static int[] tiny(double[] sizes) {
        double least = Math.max(2, Math.min(5, Numbers.mean(sizes) / 10));
        return Numbers.where(sizes.length, g -> sizes[g] < least);
    }

    /** The noun is the problem's word for a group. */
    public static List<String> tinyGroups(String noun, List<String> names, double[] sizes) {
        List<String> tiny = Lists.at(tiny(sizes), names::get);
        return tiny.isEmpty()
                ? List.of()
                : List.of("Tiny " + noun + ": " + Text.list(tiny) + ". Look for outliers, or try a smaller k.");
    }
}
