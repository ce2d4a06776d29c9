/** Reads the test problems, which are text files among this package's resources. */
@NullMarked
package dev.nadir.catalogue;

import org.jspecify.annotations.NullMarked;
