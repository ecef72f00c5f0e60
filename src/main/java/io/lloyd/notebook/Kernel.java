package io.lloyd.notebook;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import jdk.jshell.JShell;

/** JJava or IJava. Their display classes have one shape under two names, so this reaches them by reflection. */
record Kernel(Object kernel) {
    private static final Map<String, String> ACCESSORS = Map.of(
            "org.dflib.jjava.jupyter.kernel.BaseKernel",
            "notebookKernel",
            "io.github.spencerpark.ijava.IJava",
            "getKernelInstance");

    static Optional<Kernel> running() {
        return ACCESSORS.entrySet().stream()
                .flatMap(accessor -> find(accessor.getKey(), accessor.getValue()).stream())
                .findFirst();
    }

    private static Optional<Kernel> find(String type, String method) {
        try {
            return Optional.ofNullable(Class.forName(type).getMethod(method).invoke(null))
                    .map(Kernel::new);
        } catch (ReflectiveOperationException | LinkageError e) {
            return Optional.empty();
        }
    }

    void registerRenderers() throws ReflectiveOperationException {
        Object renderer = call(kernel, "getRenderer");
        Class<?> function = displayClass("RenderFunction");
        InvocationHandler render = (proxy, method, arguments) -> {
            if (!method.getName().equals("render")) {
                return method.invoke(this, arguments);
            }
            fill(call(arguments[1], "getOutputContainer"), Bundle.of(arguments[0]));
            return null;
        };
        for (Class<?> type : Bundle.TYPES) {
            Object registration = call(
                    call(renderer, "createRegistration", type), "preferring", (Object) new String[] {"text/plain"});
            send(
                    registration,
                    "register",
                    java.lang.reflect.Proxy.newProxyInstance(
                            function.getClassLoader(), new Class<?>[] {function}, render));
        }
    }

    /**
     * A display stream tied to the running cell. On an interrupt the kernel detaches its own at once, before a progress
     * bar can take itself away; a copy stays attached.
     */
    Object cellStream() throws ReflectiveOperationException {
        Object io = call(kernel, "getIO");
        Object shared = io.getClass().getField("display").get(io);
        try {
            var cell = shared.getClass().getDeclaredField("env");
            cell.setAccessible(true);
            Object copy = shared.getClass().getConstructor().newInstance();
            cell.set(copy, cell.get(shared));
            return copy;
        } catch (NoSuchFieldException e) {
            return shared;
        }
    }

    /** Shows a new display under an id, or with {@code update} replaces the one that has it. */
    void show(Object stream, String id, Bundle bundle, boolean update) throws ReflectiveOperationException {
        Object data = displayClass("DisplayData").getConstructor().newInstance();
        fill(data, bundle);
        send(data, "putTransientData", "display_id", id);
        send(stream, update ? "updateDisplay" : "display", data);
    }

    /** Whether a cell is running. A kernel that cannot tell counts as busy. */
    boolean isBusy() {
        try {
            return (Boolean) call(call(kernel, "getIO"), "isAttached");
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    /** Empty in IJava, which does not open JShell's classes to a library. */
    Optional<JShell> shell() throws ReflectiveOperationException {
        try {
            return Optional.of((JShell) call(kernel, "getJShell"));
        } catch (NoSuchMethodException e) {
            return Optional.empty();
        }
    }

    void evaluate(String code) throws ReflectiveOperationException {
        send(kernel, "eval", code);
    }

    private Class<?> displayClass(String name) throws ReflectiveOperationException {
        Class<?> renderer = kernel.getClass().getMethod("getRenderer").getReturnType();
        return Class.forName(renderer.getPackageName() + "." + name, true, renderer.getClassLoader());
    }

    private static void fill(Object displayData, Bundle bundle) throws ReflectiveOperationException {
        for (Map.Entry<String, Object> form : bundle.data().entrySet()) {
            send(displayData, "putData", form.getKey(), form.getValue());
        }
    }

    private static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        return method(target, name, arguments).invoke(target, arguments);
    }

    private static void send(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        method(target, name, arguments).invoke(target, arguments);
    }

    private static Method method(Object target, String name, Object[] arguments) throws NoSuchMethodException {
        return Arrays.stream(target.getClass().getMethods())
                .filter(method -> method.getName().equals(name) && method.getParameterCount() == arguments.length)
                .filter(method -> IntStream.range(0, arguments.length)
                        .allMatch(i -> method.getParameterTypes()[i].isInstance(arguments[i])))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException(target.getClass().getName() + "." + name));
    }
}
