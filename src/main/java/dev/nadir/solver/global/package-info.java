/** Methods that search a whole box. */
@NullMarked
package dev.nadir.solver.global;

import org.jspecify.annotations.NullMarked;
