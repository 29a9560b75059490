package dev.extenso.tabling;

import dev.extenso.term.Struct;

/** A ground tuple that one of the relations to be minimised might hold. Each is made once. */
public record Assumption(int relation, Struct tuple) {}
