/**
 * Says why an answer holds, or why there is none. It works after the query and apart from it, so it
 * does not matter which evaluator answered, and a query that does not ask pays nothing. Start at
 * {@link dev.extenso.explain.Investigation}.
 */
package dev.extenso.explain;
