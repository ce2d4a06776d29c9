/** Users' tables and data files as numeric columns. */
@NullMarked
package dev.nadir.data;

import org.jspecify.annotations.NullMarked;
