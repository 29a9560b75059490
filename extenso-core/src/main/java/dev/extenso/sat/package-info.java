/**
 * A conflict-driven solver for clauses, weight constraints and positive loops. Start with {@link
 * dev.extenso.sat.SatSolver}.
 *
 * <p>A literal is twice its variable, plus one if it is negated. Variable 0 is true.
 *
 * <p>It is not a library's because loops and preferred values have to act inside the search, and
 * because its work is counted, so that several solvers can take turns and always give one order.
 *
 * <p>It may use {@code graph}.
 */
@NullMarked
package dev.extenso.sat;

import org.jspecify.annotations.NullMarked;
