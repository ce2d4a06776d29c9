/** What can be proved of a model over a box: where its roots are, a bound on its minimum, and its convexity. */
@NullMarked
package dev.nadir.proof;

import org.jspecify.annotations.NullMarked;
