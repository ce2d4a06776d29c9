/** Methods that limit the step by trust in a quadratic model. */
@NullMarked
package dev.nadir.solver.trustregion;

import org.jspecify.annotations.NullMarked;
