/** Methods for sums of squares, and the covariance of a fit. Internal, but for the options of {@link GaussNewton} and {@link LevenbergMarquardt}. */
@NullMarked
package dev.nadir.solver.leastsquares;

import org.jspecify.annotations.NullMarked;
