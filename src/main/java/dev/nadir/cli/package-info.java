/** The {@code nadir} command. Its commands and options are the interface, not its classes. */
@NullMarked
package dev.nadir.cli;

import org.jspecify.annotations.NullMarked;
