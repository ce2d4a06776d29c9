/** Branch and bound, for integer variables. */
@NullMarked
package dev.nadir.solver.integer;

import org.jspecify.annotations.NullMarked;
