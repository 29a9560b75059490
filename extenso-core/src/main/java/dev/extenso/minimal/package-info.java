/**
 * Minimal answers. Start with {@link dev.extenso.minimal.Minimal}, which chooses among the methods.
 *
 * <p>It may use {@code negation}, {@code tabling}, {@code ground} and what those use.
 */
package dev.extenso.minimal;
