package dev.nadir.kernel.shell;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import org.jspecify.annotations.Nullable;

/**
 * How a cell ended.
 *
 * @param value its last expression, unless that has no value or was shown as several outputs
 * @param failure what went wrong, if anything did
 */
@Internal
public record Outcome(@Nullable Display value, @Nullable Failure failure) {}
