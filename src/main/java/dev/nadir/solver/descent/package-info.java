/** Methods that search along a direction. Internal, but for the methods' options, {@link Beta}, {@link BetaFormula}, {@link Update} and {@link Position}, which the DSL exposes. */
@NullMarked
package dev.nadir.solver.descent;

import org.jspecify.annotations.NullMarked;
