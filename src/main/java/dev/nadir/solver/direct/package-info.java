/** Methods that compare values of f, in one variable and in many. */
@NullMarked
package dev.nadir.solver.direct;

import org.jspecify.annotations.NullMarked;
