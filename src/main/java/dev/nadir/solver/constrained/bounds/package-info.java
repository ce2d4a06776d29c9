/** The steps of L-BFGS-B. */
@NullMarked
package dev.nadir.solver.constrained.bounds;

import org.jspecify.annotations.NullMarked;
