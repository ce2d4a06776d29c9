/** The driver loop, and what it shares with the methods. Internal, but for {@link Method}, {@link Stop}, {@link Status} and {@link Iterate}, as far as the DSL uses them. */
@NullMarked
package dev.nadir.solver;

import org.jspecify.annotations.NullMarked;
