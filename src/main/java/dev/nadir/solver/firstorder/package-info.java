/** First-order methods that search along no line: momentum, projections, proximal steps and stochastic gradients. */
@NullMarked
package dev.nadir.solver.firstorder;

import org.jspecify.annotations.NullMarked;
