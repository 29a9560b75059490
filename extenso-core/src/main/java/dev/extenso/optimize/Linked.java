package dev.extenso.optimize;

import dev.extenso.term.Struct;
import java.util.List;

/** A clause of one variant, with each call bound to the variant that it needs. */
public record Linked(Struct head, List<Step> steps, int slots) {}
