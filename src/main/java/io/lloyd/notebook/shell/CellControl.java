package io.lloyd.notebook.shell;

import java.lang.reflect.Field;
import java.util.Arrays;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import jdk.jshell.execution.LoaderDelegate;
import jdk.jshell.spi.ExecutionControl;

/** Stands between JShell and the kernel's execution control, which still loads and runs everything. */
public final class CellControl implements ExecutionControl {
    /** What JJava calls the exception with which it ends an interrupted cell. */
    private static final String INTERRUPTED = "Execution Interrupted";

    private final ExecutionControl kernel;
    private final LoaderDelegate loader;
    private final Linker linker;
    private final Declarations declarations;
    private final Mistakes mistakes;
    private final Runnable afterInterrupt;

    private CellControl(JShell shell, ExecutionControl kernel, Runnable afterInterrupt)
            throws ReflectiveOperationException {
        this.kernel = kernel;
        this.afterInterrupt = afterInterrupt;
        loader = (LoaderDelegate) field(kernel, "loaderDelegate").get(kernel);
        linker = new Linker(loader);
        declarations = new Declarations(shell, loader, linker);
        mistakes = new Mistakes(shell);
    }

    /**
     * Takes over in a running shell. Its listeners will not do alone: they hear of a snippet after it has run, when it
     * has already read the emptied variables.
     */
    public static void install(JShell shell, Runnable afterInterrupt) throws ReflectiveOperationException {
        Field slot = field(shell, "executionControl");
        CellControl control = new CellControl(shell, (ExecutionControl) slot.get(shell), afterInterrupt);
        slot.set(shell, control);
        shell.onSnippetEvent(control::hear);
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    private void hear(SnippetEvent event) {
        if (event.causeSnippet() != null || declarations.isRestoring()) {
            return;
        }
        if (event.status() == Snippet.Status.DROPPED
                && event.previousStatus().isActive()
                && event.snippet() instanceof VarSnippet dropped) {
            declarations.forget(dropped.name());
        }
        mistakes.explain(event);
        keepValues(declarations::restore);
    }

    @Override
    public void load(ClassBytecodes[] classes)
            throws ClassInstallException, NotImplementedException, EngineTerminationException {
        kernel.load(linker.link(classes));
        linker.loaded(classes);
    }

    @Override
    public void redefine(ClassBytecodes[] classes)
            throws ClassInstallException, NotImplementedException, EngineTerminationException {
        // Even a kernel that could redefine is not asked to: that would change the code of lambdas that are kept.
        if (!linker.reuse(classes)) {
            throw new NotImplementedException("A changed class is replaced.");
        }
    }

    @Override
    public String invoke(String wrapper, String method)
            throws RunException, EngineTerminationException, InternalException {
        if (declarations.isRestoring()) {
            return "";
        }
        keepValues(() -> Globals.define(declarations.methods()));
        boolean failed = false;
        try {
            return kernel.invoke(wrapper, method);
        } catch (RunException e) {
            failed = true;
            if (e instanceof UserException thrown
                    && thrown.causeExceptionClass().equals(INTERRUPTED)) {
                Mistakes.awaitStop();
                afterInterrupt.run();
            }
            throw readable(e);
        } finally {
            // JJava reports a snippet whose value is null as an internal error, though it has run.
            if (!failed) {
                keepValues(() -> declarations.ran(wrapper));
            }
        }
    }

    private RunException readable(RunException failure) {
        for (Throwable each = failure; each != null; each = each.getCause()) {
            each.setStackTrace(
                    Arrays.stream(each.getStackTrace()).map(linker::renumbered).toArray(StackTraceElement[]::new));
            if (each instanceof ResolutionException unresolved) {
                return mistakes.unknownName(unresolved);
            }
        }
        return failure;
    }

    private interface Upkeep {
        void run() throws ReflectiveOperationException;
    }

    private static void keepValues(Upkeep upkeep) {
        try {
            upkeep.run();
        } catch (ReflectiveOperationException | LinkageError e) {
            // An Error would hang the kernel.
            System.err.println("Lloyd could not follow this cell's declarations, so values may be lost: " + e);
        }
    }

    @Override
    public String varValue(String wrapper, String name)
            throws RunException, EngineTerminationException, InternalException {
        try {
            return kernel.varValue(linker.holder(loader.findClass(wrapper).getDeclaredField(name)), name);
        } catch (ReflectiveOperationException e) {
            throw new InternalException(e.toString());
        }
    }

    @Override
    public void addToClasspath(String path) throws EngineTerminationException, InternalException {
        kernel.addToClasspath(path);
    }

    @Override
    public void stop() throws EngineTerminationException, InternalException {
        kernel.stop();
    }

    @Override
    public Object extensionCommand(String command, Object argument)
            throws RunException, EngineTerminationException, InternalException {
        return kernel.extensionCommand(command, argument);
    }

    @Override
    public void close() {
        kernel.close();
    }
}
