package io.lloyd.core.loop;

import java.util.ArrayList;
import java.util.List;

/** What a fit will tell its reader, gathered while it is planned and run. */
public record Notes(List<String> remarks, List<Ignored> ignored) {
    /** A setting that had no effect. */
    public record Ignored(String setting, String reason) {
        @Override
        public String toString() {
            return "Ignored: " + setting + ", since " + reason + ".";
        }
    }

    /** Starts from the notes of the data. */
    public static Notes after(List<String> ofData) {
        return new Notes(new ArrayList<>(ofData), new ArrayList<>());
    }

    public void add(String remark) {
        remarks.add(remark);
    }

    public void ignore(String setting, String reason) {
        ignored.add(new Ignored(setting, reason));
    }
}
