/**
 * Tables, answers, completion and invalidation, by SLG resolution (Chen and Warren, 1996). Start
 * with {@link dev.extenso.tabling.TabledSearch}, the complete search that everything else extends,
 * then read {@code Tables}. {@code TableStore} keeps complete tables while what they read is
 * current.
 *
 * <p>It may use {@code search}, {@code analysis}, {@code constraint}, {@code store} and {@code
 * ground}.
 */
package dev.extenso.tabling;
