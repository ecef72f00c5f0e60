package io.lloyd.notebook;

import io.lloyd.internal.Task;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Connects the library to the running kernel. The Lloyd kernel and JJava do this by themselves; in a plain IJava, run
 * {@code io.lloyd.notebook.Notebook.install()} once after loading the jar.
 */
public final class Notebook {
    static final String IMPORTS = Stream.of(
                    "io.lloyd.Lloyd",
                    "io.lloyd.core.*",
                    "io.lloyd.points.*",
                    "io.lloyd.network.*",
                    "io.lloyd.crowd.*",
                    "io.lloyd.datasets.*",
                    "io.lloyd.simulate.*",
                    "io.lloyd.theory.*",
                    "io.lloyd.plot.*",
                    "io.lloyd.io.ReadOptions",
                    "tech.tablesaw.api.*",
                    "tech.tablesaw.plotly.api.*",
                    "java.util.*",
                    "java.nio.file.Path")
            .map(name -> "import " + name + ";\n")
            .collect(Collectors.joining());

    private static boolean connected;

    private Notebook() {}

    /** Sets up displays, the progress bar and the imports. Without a kernel it does nothing. */
    public static void install() {
        Kernel.running().ifPresent(Notebook::install);
    }

    static synchronized void install(Kernel kernel) {
        if (connected) {
            return;
        }
        connected = true;
        // The thin jar brings no logger, and Tablesaw's SLF4J would say so in three lines.
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        try {
            kernel.registerRenderers();
            Task.watchWith(task -> ProgressBar.watch(kernel, task));
            kernel.evaluate(IMPORTS);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            // Anything thrown from here would kill a kernel at start-up.
            System.err.println("Lloyd could not set up this kernel fully, so values may show as plain text: " + e);
        }
    }
}
