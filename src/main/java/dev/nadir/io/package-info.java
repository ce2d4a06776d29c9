/** Writes a file whole or not at all. */
@NullMarked
package dev.nadir.io;

import org.jspecify.annotations.NullMarked;
