/**
 * Keeps the values of a notebook when its cells are run again.
 *
 * <p>JShell compiles each declaration into a wrapper class, and a variable is a static field of its wrapper. JJava
 * cannot redefine a class. So JShell gives a new wrapper, with an empty field, to whatever is declared again and to
 * everything that mentions it.
 *
 * <p>{@link io.lloyd.notebook.shell.CellControl} stands between JShell and the kernel. Before a class is loaded, {@code
 * Linker} points its variables and calls at {@code Globals}, which finds them by name, whatever their wrapper. {@code
 * Declarations} declares again the variables that JShell gives up on, and {@code Mistakes} words the errors.
 */
@NullMarked
package io.lloyd.notebook.shell;

import org.jspecify.annotations.NullMarked;
