/**
 * Minimal answers where grounding cannot give them: the candidates are endless, or tuples keep
 * variables. Start with {@link dev.extenso.minimal.Levels}.
 *
 * <p>It may use {@code grounding}, {@code negation}, {@code tabling} and what those use.
 */
@NullMarked
package dev.extenso.minimal;

import org.jspecify.annotations.NullMarked;
