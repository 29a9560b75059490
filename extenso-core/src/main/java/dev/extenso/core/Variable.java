package dev.extenso.core;

/**
 * An argument variable. Its index is unique within its clause or query, and inside a term it is the
 * slot with that index. Exactly one binder introduces it: the clause, the query, a lambda or an
 * existential quantifier.
 */
public record Variable(String name, int index, Type type) {}
