package io.lloyd.io;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lloyd.core.LloydException;
import io.lloyd.internal.Internal;
import io.lloyd.internal.Text;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * A record as JSON, under a format name and a version.
 *
 * @hidden
 */
@Internal
public final class ModelFile {
    private static final int VERSION = 1;
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                            DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
            .build();

    private ModelFile() {}

    public static Path write(Path path, String format, Record model) {
        ObjectNode file = JSON.createObjectNode().put("format", format).put("version", VERSION);
        file.set("model", JSON.valueToTree(model));
        return Output.write(path, out -> JSON.writerWithDefaultPrettyPrinter().writeValue(out, file));
    }

    /** Reads a model and refuses it unless its parts fit together, as {@code consistent} judges. */
    public static <T> T read(Path path, String format, Class<T> type, Predicate<T> consistent) {
        return Source.read(path, ReadOptions.create(), source -> {
            String damaged = source.name()
                    + " is not a complete saved model. It may be cut short or edited: save the model again.";
            try (Reader text = source.text()) {
                JsonNode file = JSON.readTree(text);
                if (!file.path("format").isTextual() || !file.path("version").isInt()) {
                    throw new LloydException(damaged);
                }
                if (!file.path("format").asText().equals(format)) {
                    throw new LloydException(source.name() + " holds a "
                            + Text.quote(file.path("format").asText()) + ", not a '" + format
                            + "'. Load it with the class that saved it.");
                }
                int version = file.path("version").asInt();
                if (version > VERSION) {
                    throw new LloydException(source.name() + " has format version " + version
                            + ", newer than the version " + VERSION + " that this library reads. Upgrade Lloyd.");
                }
                T model = version == VERSION && file.path("model").isObject()
                        ? JSON.treeToValue(file.get("model"), type)
                        : null;
                if (model == null || !consistent.test(model)) {
                    throw new LloydException(damaged);
                }
                return model;
            } catch (JsonProcessingException e) {
                throw new LloydException(damaged, e);
            } catch (IOException e) {
                throw source.unreadable(e);
            }
        });
    }

    /** Whether an array has this length and only finite values. */
    public static boolean isFinite(double[] values, long length) {
        return values.length == length && Arrays.stream(values).allMatch(Double::isFinite);
    }
}
