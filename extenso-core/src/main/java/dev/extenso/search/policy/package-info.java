/**
 * When to table and when to give turns. It only decides; {@code search} and {@code tabling} act.
 * Start with {@link dev.extenso.search.policy.Budgets}, which states the invariant.
 *
 * <p>It may use {@code analysis}, {@code constraint} and {@code machine}.
 */
package dev.extenso.search.policy;
