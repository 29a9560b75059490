package dev.extenso.api;

/** How a query is run. */
record Options(Limits limits, Access access, boolean minimal, boolean prologOrder) {}
