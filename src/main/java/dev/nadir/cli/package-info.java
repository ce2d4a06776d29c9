/** The {@code nadir} command. Internal: its commands and options are the interface, not its classes. */
@NullMarked
package dev.nadir.cli;

import org.jspecify.annotations.NullMarked;
