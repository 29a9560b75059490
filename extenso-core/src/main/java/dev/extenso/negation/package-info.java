/**
 * Logical negation: constructive on unbound variables, well founded in recursion. {@link
 * dev.extenso.negation.Negation} is the one entry point, and has the table of routes.
 *
 * <p>It may use {@code tabling}, {@code search}, {@code constraint} and {@code analysis}.
 */
package dev.extenso.negation;
