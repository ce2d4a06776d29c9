/**
 * Evaluates cells in an in-process JShell.
 *
 * <p>JShell only compiles. The {@link Linker} takes its class files and ties them to storage and call sites that
 * outlive any redefinition, and the {@link CellRunner} runs them on a thread that can be stopped.
 */
@NullMarked
package dev.nadir.kernel.shell;

import org.jspecify.annotations.NullMarked;
