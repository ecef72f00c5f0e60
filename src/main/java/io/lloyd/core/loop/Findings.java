package io.lloyd.core.loop;

import io.lloyd.internal.math.Lists;
import io.lloyd.internal.math.Numbers;
import io.lloyd.internal.text.Text;
import java.util.List;

/**
 * What a problem's own checks found out about a fit.
 *
 * @param separation of the closest two groups; {@code ratio} is that over the noise, and {@code meaning} says what it is
 * @param objection why the data do not support the groups, as the end of a sentence; empty if they do
 * @param doubts warnings that are grave enough to change the verdict
 * @param remedy what to try if the groups are not supported or not stable; empty if there is nothing
 */
public record Findings(
        double separation,
        double ratio,
        String meaning,
        double meanConfidence,
        String objection,
        List<String> doubts,
        List<String> warnings,
        String remedy) {
    /** The groups with a single member, or with under five where that is also under a tenth of an even share. */
    public static int[] tiny(double[] sizes) {
        double least = Math.max(2, Math.min(5, Numbers.mean(sizes) / 10));
        return Numbers.where(sizes.length, g -> sizes[g] < least);
    }

    public static List<String> tinyGroups(List<String> names, double[] sizes) {
        List<String> tiny = Lists.at(tiny(sizes), names::get);
        return tiny.isEmpty()
                ? List.of()
                : List.of("Tiny cluster: " + Text.list(tiny) + ". Look for outliers, or try a smaller k.");
    }
}
