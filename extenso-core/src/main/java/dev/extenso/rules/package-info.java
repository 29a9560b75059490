/**
 * The flat rule form: a {@link dev.extenso.rules.Rule} is a head and a row of calls, and {@link
 * dev.extenso.rules.Lowering} makes rules from typed clauses. Start with {@code Rule}, whose {@code
 * forEachCall} is the traversal that every analysis uses.
 *
 * <p>It may use {@code core} and {@code machine}. The later phases reach it only through {@link
 * dev.extenso.rules.Context.Phases}.
 */
package dev.extenso.rules;
