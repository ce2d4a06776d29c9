/** The steps of the penalty, barrier and multiplier methods. */
@NullMarked
package dev.nadir.solver.constrained.penalty;

import org.jspecify.annotations.NullMarked;
