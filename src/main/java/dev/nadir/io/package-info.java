/** Decodes text, writes a file whole or not at all, and deletes folders. */
@NullMarked
package dev.nadir.io;

import org.jspecify.annotations.NullMarked;
