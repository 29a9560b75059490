package dev.extenso.api;

import dev.extenso.engine.Plan;

/** How a query is run. */
record Options(Limits limits, Access access, boolean minimal, Plan.Strategy order) {}
