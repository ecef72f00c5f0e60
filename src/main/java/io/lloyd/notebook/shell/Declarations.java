package io.lloyd.notebook.shell;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import jdk.jshell.JShell;
import jdk.jshell.MethodSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.TypeDeclSnippet;
import jdk.jshell.VarSnippet;
import jdk.jshell.execution.LoaderDelegate;

/**
 * The type under which each variable got its value. JShell forgets a variable whose new declaration does not compile,
 * and one whose initializer no longer does; such a variable is declared again with that type, and so finds its value.
 */
final class Declarations {
    private final JShell shell;
    private final LoaderDelegate loader;
    private final Linker linker;
    private final Map<String, Field> assigned = new LinkedHashMap<>();
    private boolean restoring;

    Declarations(JShell shell, LoaderDelegate loader, Linker linker) throws ReflectiveOperationException {
        this.shell = shell;
        this.loader = loader;
        this.linker = linker;
        for (VarSnippet variable : variables()) {
            linker.adopt(field(variable));
            if (isNamedByUser(variable)) {
                assigned.put(variable.name(), field(variable));
            }
        }
    }

    /** While this holds, the snippet that JShell wants run is only a declaration, and must not assign. */
    boolean isRestoring() {
        return restoring;
    }

    /** The methods of the cells, oldest first. */
    List<Method> methods() throws ClassNotFoundException {
        List<Method> methods = new ArrayList<>();
        for (MethodSnippet snippet : shell.methods().filter(this::isDefined).toList()) {
            Arrays.stream(loader.findClass(wrapper(shell, snippet)).getDeclaredMethods())
                    .filter(method -> method.getName().equals(snippet.name()))
                    .forEach(methods::add);
        }
        return methods;
    }

    /** Hears that a wrapper has run to its end. If it declares a variable, that has the new type from now on. */
    void ran(String wrapper) throws ReflectiveOperationException {
        for (VarSnippet variable : variables()) {
            if (isNamedByUser(variable) && wrapper(shell, variable).equals(wrapper)) {
                Field now = field(variable);
                Field before = assigned.put(variable.name(), now);
                if (before != null && before.getType() != now.getType() && !linker.release(before)) {
                    System.err.println(
                            variable.name() + " has a new type. A lambda that was made earlier still reads the "
                                    + before.getType().getSimpleName() + ": run its cell again if you kept one.");
                }
            }
        }
    }

    /** A cell's class and an import of the same name would make every later snippet fail, so the import gives way. */
    private void dropHiddenImports() {
        Set<String> types = shell.types().map(TypeDeclSnippet::name).collect(Collectors.toSet());
        shell.imports()
                .filter(imported -> !imported.isStatic() && types.contains(imported.name()))
                .toList()
                .forEach(shell::drop);
    }

    void forget(String name) {
        assigned.remove(name);
    }

    /** Gives each variable back the type of its value, and names those for which that type is gone. */
    void restore() throws ReflectiveOperationException {
        dropHiddenImports();
        for (VarSnippet variable : variables()) {
            if (isNamedByUser(variable)) {
                assigned.putIfAbsent(variable.name(), field(variable));
            }
        }
        List<String> outdated = new ArrayList<>();
        for (Field before : List.copyOf(assigned.values())) {
            if (!hasTypeOf(before)) {
                declare(before);
            }
            Optional<Field> now = current(before.getName());
            if (now.isPresent() && !hasTypeOf(before)) {
                outdated.add(before.getName());
                assigned.put(before.getName(), now.get());
                if (before.getType() != now.get().getType()) {
                    linker.release(before);
                }
            }
        }
        if (!outdated.isEmpty()) {
            System.err.println("A class has changed, so what was made with its earlier form cannot be used: "
                    + String.join(", ", outdated) + ". Run the cells that made them again.");
        }
    }

    private boolean hasTypeOf(Field before) throws ReflectiveOperationException {
        return current(before.getName())
                .filter(now -> now.getGenericType().equals(before.getGenericType()))
                .isPresent();
    }

    private void declare(Field before) {
        String type = before.getGenericType().getTypeName().replaceAll("REPL\\.\\$JShell\\$\\w+\\$", "");
        String declaration = type.replace('$', '.') + " " + before.getName() + ";";
        // One that was tried already waits for a class that does not compile, and JShell revives it with that class.
        if (shell.variables().noneMatch(variable -> variable.source().equals(declaration))) {
            restoring = true;
            try {
                shell.eval(declaration);
            } finally {
                restoring = false;
            }
        }
    }

    private Optional<Field> current(String name) throws ReflectiveOperationException {
        for (VarSnippet variable : variables()) {
            if (variable.name().equals(name)) {
                return Optional.of(field(variable));
            }
        }
        return Optional.empty();
    }

    private List<VarSnippet> variables() {
        return shell.variables().filter(this::isDefined).toList();
    }

    private boolean isDefined(Snippet snippet) {
        return shell.status(snippet).isDefined();
    }

    private static boolean isNamedByUser(VarSnippet variable) {
        return variable.subKind() != Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND;
    }

    private Field field(VarSnippet variable) throws ReflectiveOperationException {
        return loader.findClass(wrapper(shell, variable)).getDeclaredField(variable.name());
    }

    static String wrapper(JShell shell, Snippet snippet) {
        return shell.sourceCodeAnalysis().wrapper(snippet).fullClassName();
    }
}
