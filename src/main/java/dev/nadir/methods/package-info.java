/** The DSL's factories of methods and line searches, which {@code Nadir} inherits. */
@NullMarked
package dev.nadir.methods;

import org.jspecify.annotations.NullMarked;
