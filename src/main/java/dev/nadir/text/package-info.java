/** Numbers as text, and the refusal of bad arguments. */
@NullMarked
package dev.nadir.text;

import org.jspecify.annotations.NullMarked;
