package io.lloyd.notebook;

import io.lloyd.internal.work.Task;
import io.lloyd.notebook.shell.CellControl;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import jdk.jshell.JShell;

/**
 * Connects the library to the running kernel. The Lloyd kernel and JJava do this by themselves; in a plain IJava, run
 * {@code io.lloyd.notebook.Notebook.install()} once after loading the jar.
 */
public final class Notebook {
    /** Packages with a bridge are imported class by class, so that completion in a cell does not offer it. */
    static final String IMPORTS = """
            io.lloyd: Lloyd datasets.* simulate.* theory.* plot.* io.ReadOptions
            io.lloyd.core: ChoiceOfK Diagnosis ErrorEstimate Fit Labels LloydException Recipe Score SpotCheck Stop
            io.lloyd.core: Summarized Summary
            io.lloyd.points: Points ClusterRecipe ClusterMethod Start ClusterFit ClusterModel
            io.lloyd.network: Network CommunityRecipe CommunityMethod CommunityFit
            io.lloyd.crowd: Answers CrowdRecipe CrowdMethod CrowdFit CrowdModel
            tech.tablesaw: api.* plotly.api.*
            org.ejml: simple.SimpleMatrix data.DMatrixRMaj data.DMatrixSparseCSC
            java: util.* util.stream.IntStream nio.file.Path
            """.lines()
            .map(line -> line.split(":? ", -1))
            .flatMap(words -> Arrays.stream(words).skip(1).map(name -> "import " + words[0] + "." + name + ";\n"))
            .collect(Collectors.joining());

    /** Set in the Lloyd kernel, whose start-up script has made the imports. */
    static final String IMPORTED = "lloyd.imported";

    private static boolean connected;

    private Notebook() {}

    /** Sets up displays, the progress bar and the imports, and warms up while no cell runs. Without a kernel it does nothing. */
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
            Optional<JShell> shell = kernel.shell();
            if (shell.isPresent()) {
                CellControl.install(shell.get(), ProgressBar::finishAll);
            }
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            System.err.println("In this kernel, running a cell again may empty the variables made from it: " + e);
        }
        try {
            kernel.registerRenderers();
            Thread warmUp = new WarmUp(kernel::isBusy, WarmUp::fit);
            Task.watchWith(task -> Thread.currentThread().equals(warmUp) ? () -> {} : ProgressBar.watch(kernel, task));
            warmUp.start();
            if (!Boolean.getBoolean(IMPORTED)) {
                kernel.evaluate(IMPORTS);
            }
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            // Anything thrown from here would kill a kernel at start-up.
            System.err.println("Lloyd could not set up this kernel fully, so values may show as plain text: " + e);
        }
    }
}
