/**
 * What a branch has promised about its unbound variables, and how that is copied with a term.
 *
 * <p>A solver keeps its data on variables through an {@link Attribute}. Disequalities, delayed
 * goals and denials are each a {@link Constraint}, which one such attribute wakes. Start with those
 * two, then {@link Constraints} and {@link Snapshot}. Uses only {@code term} and {@code machine}.
 */
package dev.extenso.constraint;
