package io.lloyd.internal.text;

import io.lloyd.core.LloydException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Lists a class's methods, constants and record components with their Javadoc. It reads the sources, which the jar holds, so it cannot drift. */
public final class Help {
    private static final String JAVADOC = "/\\*\\*([^*]*+(?:\\*(?!/)[^*]*+)*+)\\*/\\s*";
    private static final Pattern METHOD =
            Pattern.compile("(?m)^    " + JAVADOC + "(?:@\\w+\\S*\\s+)*public [^(={;]*? (\\w+)\\(([^)]*)\\)");
    private static final Pattern CONSTANT = Pattern.compile("(?m)^    " + JAVADOC + "([A-Z][A-Z_]+)\\b");
    private static final Pattern COMPONENT = Pattern.compile("(?m)^ \\* @param (\\w+) (.*)");

    private Help() {}

    public static Table of(Class<?> type) {
        Map<String, String> methods = new LinkedHashMap<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            String source = source(each);
            CONSTANT.matcher(source)
                    .results()
                    .forEach(constant -> methods.put(constant.group(2), plain(constant.group(1))));
            COMPONENT
                    .matcher(source)
                    .results()
                    .forEach(part -> methods.put(part.group(1) + "()", plain(part.group(2))));
            METHOD.matcher(source)
                    .results()
                    .filter(method -> !method.group(1).contains("@hidden"))
                    .forEach(method -> methods.putIfAbsent(
                            method.group(2) + "(" + method.group(3).strip().replaceAll("\\s+", " ") + ")",
                            plain(method.group(1))));
        }
        if (methods.isEmpty()) {
            throw new LloydException("There is no help for " + type.getSimpleName()
                    + ". Give data, a recipe, a fit or a chart, or a class such as Plots.class.");
        }
        return Table.create(
                type.getSimpleName(),
                StringColumn.create("call", methods.keySet()),
                StringColumn.create("what it does", methods.values()));
    }

    private static String source(Class<?> type) {
        try (InputStream in = Help.class.getResourceAsStream(
                "/META-INF/lloyd-help/" + type.getName().replace('.', '/') + ".java")) {
            return in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first paragraph, without markup. */
    private static String plain(String javadoc) {
        return javadoc.replaceAll("\\s*\\n\\s*\\*?", " ")
                .replaceFirst("(<p>|<pre>| @\\w+ ).*", "")
                .replaceAll("\\{@\\w+ #?([^}]*)}", "$1")
                .replace('#', '.')
                .replaceAll("\\s+", " ")
                .strip();
    }
}
