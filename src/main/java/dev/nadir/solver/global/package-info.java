/** Methods that search a whole box. Internal, but for the options of the methods that the DSL returns. */
@NullMarked
package dev.nadir.solver.global;

import org.jspecify.annotations.NullMarked;
