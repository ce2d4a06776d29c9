/** Vectors, matrices and their factorisations. */
@NullMarked
package dev.nadir.linalg;

import org.jspecify.annotations.NullMarked;
