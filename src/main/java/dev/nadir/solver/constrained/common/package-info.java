/** What the constrained methods share: the Lagrangian, scaling, the filter and quasi-Newton updates. */
@NullMarked
package dev.nadir.solver.constrained.common;

import org.jspecify.annotations.NullMarked;
