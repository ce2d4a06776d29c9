/** Quadratic programs, and the restoration of feasibility by them. */
@NullMarked
package dev.nadir.solver.constrained.qp;

import org.jspecify.annotations.NullMarked;
