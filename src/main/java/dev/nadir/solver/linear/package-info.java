/** The simplex methods, and what a basis says of a linear program. */
@NullMarked
package dev.nadir.solver.linear;

import org.jspecify.annotations.NullMarked;
