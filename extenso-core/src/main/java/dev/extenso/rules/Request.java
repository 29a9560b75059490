package dev.extenso.rules;

import org.jspecify.annotations.Nullable;

/**
 * A criterion that an option puts around a whole query.
 *
 * @param cost the name of the variable that has the cost, if the criterion has one
 */
public record Request(Criterion criterion, @Nullable String cost, boolean anyOrder) {}
