/** Optimality conditions and the order of convergence. Internal, but for {@link Verdict}, {@link PointKind}, {@link Order} and what their methods return. */
@NullMarked
package dev.nadir.analysis;

import org.jspecify.annotations.NullMarked;
