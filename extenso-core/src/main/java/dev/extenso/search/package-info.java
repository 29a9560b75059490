/**
 * Branches and turns: a {@link dev.extenso.search.Search} runs tasks on one machine, sets them
 * aside with their bindings, and splits those that seem endless. Start there, then read {@code
 * Scheduler}. It knows nothing of tables, which {@code tabling} adds.
 *
 * <p>It may use {@code search.policy}, {@code constraint} and {@code machine}.
 */
package dev.extenso.search;
