package io.lloyd.notebook.shell;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import jdk.jshell.execution.LoaderDelegate;
import jdk.jshell.spi.ExecutionControl.ClassBytecodes;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Rewrites the classes of cells so that they name no other wrapper. A variable lives in a holder class, one for each
 * name and type, and a call goes through {@link Globals}.
 */
final class Linker {
    /** JShell's name for the method that runs a snippet. */
    static final String SNIPPET_METHOD = "do_it$";

    private static final Pattern WRAPPER = Pattern.compile("REPL/\\$JShell\\$\\d+[A-Z]*");
    private static final String GLOBALS = Type.getInternalName(Globals.class);
    private static final Handle BOOTSTRAP = new Handle(
            Opcodes.H_INVOKESTATIC,
            GLOBALS,
            "method",
            MethodType.methodType(CallSite.class, MethodHandles.Lookup.class, String.class, MethodType.class)
                    .toMethodDescriptorString(),
            false);

    /** Where a class file has the low byte of its major version. */
    private static final int VERSION = 7;

    private final LoaderDelegate loader;
    private final Map<Variable, String> holders = new HashMap<>();
    private final Set<Variable> readByLambdas = new HashSet<>();
    private final List<ClassBytecodes> unloadedHolders = new ArrayList<>();
    private final Map<String, Code> loaded = new HashMap<>();
    private final Map<String, Integer> lineShifts = new HashMap<>();

    private record Variable(String name, String descriptor) {
        static Variable of(Field field) {
            return new Variable(field.getName(), Type.getDescriptor(field.getType()));
        }
    }

    private record Code(byte[] withoutLines, int firstLine) {}

    Linker(LoaderDelegate loader) {
        this.loader = loader;
    }

    /** A variable from before the library was loaded stays in its wrapper, where older code looks for it. */
    void adopt(Field variable) {
        holders.put(Variable.of(variable), variable.getDeclaringClass().getName());
    }

    /** The linked classes, after any holders that they need. */
    ClassBytecodes[] link(ClassBytecodes[] classes) {
        List<ClassBytecodes> linked = new ArrayList<>();
        for (ClassBytecodes each : classes) {
            linked.add(new ClassBytecodes(each.name(), new Rewriter().rewrite(each, 0)));
        }
        linked.addAll(0, unloadedHolders);
        unloadedHolders.clear();
        return linked.toArray(ClassBytecodes[]::new);
    }

    /** Records what the JVM now runs under these names. */
    void loaded(ClassBytecodes[] classes) {
        for (ClassBytecodes each : classes) {
            loaded.put(each.name(), code(each));
            lineShifts.remove(each.name());
        }
    }

    /** Whether the loaded classes can stand for these: they can if, once linked, only their line numbers differ. */
    boolean reuse(ClassBytecodes[] classes) {
        Map<String, Integer> shifts = new HashMap<>();
        for (ClassBytecodes each : classes) {
            Code before = loaded.get(each.name());
            Code now = code(each);
            if (before == null || !Arrays.equals(before.withoutLines(), now.withoutLines())) {
                return false;
            }
            shifts.put(each.name(), now.firstLine() - before.firstLine());
        }
        lineShifts.putAll(shifts);
        return true;
    }

    /** The frame as JShell expects it, which knows only the latest source of a reused class. */
    StackTraceElement renumbered(StackTraceElement frame) {
        int shift = lineShifts.getOrDefault(frame.getClassName(), 0);
        return shift == 0
                ? frame
                : new StackTraceElement(
                        frame.getClassName(),
                        frame.getMethodName(),
                        frame.getFileName(),
                        frame.getLineNumber() + shift);
    }

    /** The class that holds the value of a wrapper's field. */
    String holder(Field variable) {
        return holders.getOrDefault(
                Variable.of(variable), variable.getDeclaringClass().getName());
    }

    /** Lets the value of a variable be collected. Returns false, and keeps it, if a lambda may still read it. */
    boolean release(Field variable) throws ReflectiveOperationException {
        if (readByLambdas.contains(Variable.of(variable))) {
            return false;
        }
        Field value = loader.findClass(holder(variable)).getDeclaredField(variable.getName());
        value.setAccessible(true);
        value.set(null, Array.get(Array.newInstance(value.getType(), 1), 0));
        return true;
    }

    private Code code(ClassBytecodes compiled) {
        Rewriter withLines = new Rewriter();
        withLines.rewrite(compiled, 0);
        return new Code(new Rewriter().rewrite(compiled, ClassReader.SKIP_DEBUG), withLines.firstLine);
    }

    private String newHolder(Variable variable) {
        String name = "REPL.Variable$" + holders.size();
        ClassWriter holder = new ClassWriter(0);
        holder.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, name.replace('.', '/'), null, "java/lang/Object", null);
        holder.visitField(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, variable.name(), variable.descriptor(), null, null);
        unloadedHolders.add(new ClassBytecodes(name, holder.toByteArray()));
        return name;
    }

    /** One pass over one class. */
    private final class Rewriter extends ClassVisitor {
        private String className = "";
        private int firstLine = Integer.MAX_VALUE;

        Rewriter() {
            super(Opcodes.ASM9, new ClassWriter(0));
        }

        byte[] rewrite(ClassBytecodes compiled, int options) {
            className = compiled.name().replace('.', '/');
            // ASM refuses the classes of a JDK that is newer than itself, though their instructions are the same.
            byte[] source = compiled.bytecodes().clone();
            source[VERSION] = Opcodes.V17;
            new ClassReader(source).accept(this, options);
            byte[] linked = ((ClassWriter) cv).toByteArray();
            linked[VERSION] = compiled.bytecodes()[VERSION];
            return linked;
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String method, String type, @Nullable String signature, String @Nullable [] exceptions) {
            return new MethodVisitor(api, super.visitMethod(access, method, type, signature, exceptions)) {
                @Override
                public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
                    if (!WRAPPER.matcher(owner).matches() || name.equals("$assertionsDisabled")) {
                        super.visitFieldInsn(opcode, owner, name, descriptor);
                        return;
                    }
                    Variable variable = new Variable(name, descriptor);
                    if (method.startsWith("lambda$")
                            || !WRAPPER.matcher(className).matches()) {
                        readByLambdas.add(variable);
                    } else if (opcode == Opcodes.PUTSTATIC && method.equals(SNIPPET_METHOD)) {
                        super.visitMethodInsn(Opcodes.INVOKESTATIC, GLOBALS, "beforeAssignment", "()V", false);
                    }
                    String holder = holders.computeIfAbsent(variable, Linker.this::newHolder);
                    super.visitFieldInsn(opcode, holder.replace('.', '/'), name, descriptor);
                }

                @Override
                public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean face) {
                    if (opcode == Opcodes.INVOKESTATIC
                            && WRAPPER.matcher(owner).matches()
                            && !owner.equals(className)) {
                        super.visitInvokeDynamicInsn(name, descriptor, BOOTSTRAP);
                    } else {
                        super.visitMethodInsn(opcode, owner, name, descriptor, face);
                    }
                }

                @Override
                public void visitLineNumber(int line, Label start) {
                    firstLine = Math.min(firstLine, line);
                    super.visitLineNumber(line, start);
                }
            };
        }
    }
}
