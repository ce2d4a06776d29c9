/** Sparse matrices, and the factorisation of symmetric indefinite ones. */
@NullMarked
package dev.nadir.linalg.sparse;

import org.jspecify.annotations.NullMarked;
