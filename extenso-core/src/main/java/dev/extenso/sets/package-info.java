/**
 * Lists the sets of inputs that make a circuit true: all of them, the minimal ones, or by cost.
 * Start with {@link dev.extenso.sets.SetSource}.
 *
 * <p>Maximal sets are the minimal ones of the negated inputs.
 *
 * <p>It may use {@code circuit}, {@code sat} and {@code ground}.
 */
@NullMarked
package dev.extenso.sets;

import org.jspecify.annotations.NullMarked;
