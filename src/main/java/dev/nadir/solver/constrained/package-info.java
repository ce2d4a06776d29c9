/** The methods for problems with constraints or bounds, and their options. Their steps are in the packages below. */
@NullMarked
package dev.nadir.solver.constrained;

import org.jspecify.annotations.NullMarked;
