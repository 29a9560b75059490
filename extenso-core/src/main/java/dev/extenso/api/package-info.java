/**
 * Loads Extenso programs and queries them from Java.
 *
 * <pre>{@code
 * Program program = Program.fromText("edge(a, b). edge(b, c).");
 * Query reach = program.query("tc(edge, From, To)");
 * for (Answer answer : reach.bind("From", "a").list()) {
 *   System.out.println(answer.get("To").asString());
 * }
 * }</pre>
 *
 * <p>Programs, queries, answers and values are immutable, and any number of threads may share them.
 * {@link dev.extenso.api.Answers} and {@link dev.extenso.api.Session} belong to one thread at a
 * time. No parameter or result is null unless it is marked {@code @Nullable}.
 */
package dev.extenso.api;
