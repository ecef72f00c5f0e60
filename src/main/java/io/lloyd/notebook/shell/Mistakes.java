package io.lloyd.notebook.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.spi.ExecutionControl.ResolutionException;
import jdk.jshell.spi.ExecutionControl.UserException;

/** Short messages for the mistakes in a cell, which lead to the user's own line. */
record Mistakes(JShell shell) {
    /** The library's loops stop within a second of an interrupt (./run bench stop). This allows twice that. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** A trace is cut here, since endless recursion leaves a thousand frames. */
    private static final int MOST_FRAMES = 12;

    /** JJava has no message for a call of a method that does not compile, so it gets one that it can print. */
    UserException unknownName(ResolutionException failure) {
        String thrower = failure.getStackTrace()[0].getClassName() + "$";
        String[] kindAndMessage = declarations(Snippet.Status.RECOVERABLE_DEFINED)
                .filter(declared -> thrower.startsWith(Declarations.wrapper(shell, declared) + "$"))
                .map(this::whyNotCompiled)
                .findFirst()
                .orElse("Not compiled: the earlier form of a method. Run the cell that calls it again.")
                .split(": ", 2);
        return new UserException(kindAndMessage[1], kindAndMessage[0], failure.getStackTrace());
    }

    /** Adds to what JJava prints for a snippet that failed. */
    void explain(SnippetEvent event) {
        for (Throwable each = event.exception(); each != null; each = each.getCause()) {
            each.setStackTrace(ownFrames(each.getStackTrace()));
        }
        if (event.status() == Snippet.Status.REJECTED) {
            // A method with an unknown class in its signature is accepted in silence, and then cannot be found.
            declarations(Snippet.Status.RECOVERABLE_NOT_DEFINED)
                    .filter(declared -> Pattern.compile("\\b" + Pattern.quote(declared.name()) + "\\b")
                            .matcher(event.snippet().source())
                            .find())
                    .forEach(declared -> System.err.println(whyNotCompiled(declared)));
        }
    }

    /** Waits for interrupted cells to end, and says so if one does not. */
    static void awaitStop() {
        long start = System.nanoTime();
        while (Thread.getAllStackTraces().entrySet().stream()
                .anyMatch(each -> runsOn(each.getKey(), each.getValue()))) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                System.err.println("Your code is still running, since Java cannot stop a loop that does not check for "
                        + "an interrupt. If it is endless, restart the kernel.");
                return;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    private static boolean runsOn(Thread thread, StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .filter(frame -> frame.getClassName().startsWith("REPL."))
                .anyMatch(
                        frame -> thread.isInterrupted() || frame.getMethodName().equals(Linker.SNIPPET_METHOD));
    }

    private Stream<DeclarationSnippet> declarations(Snippet.Status status) {
        return Stream.concat(shell.methods(), shell.types()).filter(declared -> shell.status(declared) == status);
    }

    private String whyNotCompiled(DeclarationSnippet declared) {
        String unknown = shell.unresolvedDependencies(declared).collect(Collectors.joining(", "));
        return unknown.isEmpty()
                ? "Not compiled: " + declared.name() + " no longer fits what it uses: "
                        + shell.diagnostics(declared)
                                .map(error -> error.getMessage(Locale.ROOT))
                                .collect(Collectors.joining("; "))
                : "Unknown name: " + unknown + ", in " + declared.name() + ". Correct the spelling, or declare it.";
    }

    /** The frames down to the user's first, which say what threw, and then only the user's. */
    private StackTraceElement[] ownFrames(StackTraceElement[] trace) {
        List<StackTraceElement> kept = new ArrayList<>();
        boolean reachedCell = false;
        for (StackTraceElement frame : trace) {
            String file = String.valueOf(frame.getFileName());
            Optional<Snippet> own = file.startsWith("#") ? snippet(file.substring(1)) : Optional.empty();
            reachedCell |= own.isPresent();
            if (own.isPresent() || !reachedCell) {
                StackTraceElement shown =
                        own.map(snippet -> withSource(frame, snippet)).orElse(frame);
                if (!kept.contains(shown)) {
                    kept.add(shown);
                }
            }
        }
        return kept.subList(Math.max(0, kept.size() - MOST_FRAMES), kept.size()).toArray(StackTraceElement[]::new);
    }

    /** JShell counts lines from the start of a statement, which no editor shows, so the line itself is quoted. */
    private static StackTraceElement withSource(StackTraceElement frame, Snippet snippet) {
        List<String> lines = snippet.source().lines().toList();
        int line = frame.getLineNumber() - 1;
        if (line < 0 || line >= lines.size()) {
            return frame;
        }
        String method =
                frame.getMethodName().replaceFirst("^lambda\\$.*", "lambda").replaceFirst("^do_it\\$.*", "");
        String owner = frame.getClassName().isEmpty() ? "cell" : frame.getClassName();
        return new StackTraceElement(
                owner, method.isEmpty() ? "run" : method, lines.get(line).strip(), -1);
    }

    /** A declaration has the id of the one that it replaces. */
    private Optional<Snippet> snippet(String id) {
        return shell.snippets().filter(snippet -> snippet.id().equals(id)).reduce((earlier, later) -> later);
    }
}
