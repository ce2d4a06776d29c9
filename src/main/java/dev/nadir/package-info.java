/** The DSL. Start from {@link dev.nadir.Nadir}; the types that it exposes, here and in other packages, are the supported API. */
@NullMarked
package dev.nadir;

import org.jspecify.annotations.NullMarked;
