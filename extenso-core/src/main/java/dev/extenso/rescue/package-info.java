/**
 * Rescues the parts of a query that run in Prolog's order, when they are certain to loop.
 *
 * <p>{@link dev.extenso.rescue.LoopMonitor} samples calls until one repeats an ancestor. A {@code
 * LoopProbe} then finds out whether anything could stop that loop, without changing what Prolog
 * would do. If nothing can, {@code Rescue} backtracks to a {@code Checkpoint}, which is the entry
 * of the recursion or the findall/3 around it, and searches that goal completely. Start with {@code
 * LoopProbe}.
 *
 * <p>It may use {@code tabling}, {@code search.policy} and {@code analysis}.
 */
package dev.extenso.rescue;
