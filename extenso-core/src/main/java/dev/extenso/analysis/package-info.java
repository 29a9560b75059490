/**
 * What the rules show before they run: who calls whom, which predicates recur, and what a goal can
 * do. Start with {@link dev.extenso.analysis.CallGraph}; every fact here is drawn from it. What is
 * true of a library predicate comes from its declaration.
 *
 * <p>It may use {@code rules}, {@code machine}, {@code store} and {@code graph}.
 */
package dev.extenso.analysis;
