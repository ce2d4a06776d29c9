/** Methods that limit the step by trust in a quadratic model, and the default for unconstrained problems. Internal, but for the methods' options. */
@NullMarked
package dev.nadir.solver.trustregion;

import org.jspecify.annotations.NullMarked;
