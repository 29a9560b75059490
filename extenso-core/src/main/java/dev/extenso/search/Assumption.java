package dev.extenso.search;

import dev.extenso.term.Struct;

/** A ground tuple that one of the relations to be minimised might hold. Each is made once. */
record Assumption(int relation, Struct tuple) {}
