/**
 * The DSL. Start from {@link dev.nadir.Nadir}. Here and in every other package, what is public is supported unless it
 * is marked {@link dev.nadir.annotation.Internal}.
 */
@NullMarked
package dev.nadir;

import org.jspecify.annotations.NullMarked;
