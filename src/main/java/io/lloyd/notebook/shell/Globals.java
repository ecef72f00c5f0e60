package io.lloyd.notebook.shell;

import io.lloyd.internal.work.Workers;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What linked cells call while they run. It is public for their sake alone. */
public final class Globals {
    private static final Map<Signature, MutableCallSite> SITES = new ConcurrentHashMap<>();
    private static final Map<Signature, Method> TARGETS = new HashMap<>();

    private record Signature(String name, MethodType type) {
        static Signature of(Method method) {
            return new Signature(
                    method.getName(), MethodType.methodType(method.getReturnType(), method.getParameterTypes()));
        }

        MutableCallSite site() {
            return SITES.computeIfAbsent(this, signature -> new MutableCallSite(type));
        }
    }

    private Globals() {}

    /** The bootstrap of a call from one cell's code to another's method. */
    public static CallSite method(MethodHandles.Lookup caller, String name, MethodType type) {
        return new Signature(name, type).site();
    }

    /** An interrupted cell may run on. It must not assign a variable after the user has moved on. */
    public static void beforeAssignment() {
        Workers.checkInterrupt();
    }

    /** Sends all calls to these methods. Of two with one signature, the later wins. */
    static void define(Collection<Method> methods) throws IllegalAccessException {
        Map<Signature, Method> latest = new HashMap<>();
        methods.forEach(method -> latest.put(Signature.of(method), method));
        for (Method method : latest.values()) {
            Signature signature = Signature.of(method);
            if (!method.equals(TARGETS.put(signature, method))) {
                method.setAccessible(true);
                MethodHandle target = MethodHandles.lookup().unreflect(method);
                signature.site().setTarget(target.asFixedArity());
            }
        }
    }
}
