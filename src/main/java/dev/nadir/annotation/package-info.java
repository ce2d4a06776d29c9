/** The mark that tells internal code from the supported API. */
@NullMarked
package dev.nadir.annotation;

import org.jspecify.annotations.NullMarked;
