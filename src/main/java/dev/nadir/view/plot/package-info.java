/** Figures in Nadir's style, and their encoding as PNG and SVG. */
@NullMarked
package dev.nadir.view.plot;

import org.jspecify.annotations.NullMarked;
