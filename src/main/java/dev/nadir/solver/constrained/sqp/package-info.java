/** The steps of sequential quadratic programming and of the active-set method. */
@NullMarked
package dev.nadir.solver.constrained.sqp;

import org.jspecify.annotations.NullMarked;
