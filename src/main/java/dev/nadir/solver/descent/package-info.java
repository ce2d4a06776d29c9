/** Methods that search along a direction. */
@NullMarked
package dev.nadir.solver.descent;

import org.jspecify.annotations.NullMarked;
