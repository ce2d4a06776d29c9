/** Methods for sums of squares. */
@NullMarked
package dev.nadir.solver.leastsquares;

import org.jspecify.annotations.NullMarked;
