/** The steps of the interior-point method. */
@NullMarked
package dev.nadir.solver.constrained.interior;

import org.jspecify.annotations.NullMarked;
