package dev.extenso.api;

import java.time.Duration;

/**
 * What a query has done so far.
 *
 * @param strategy the search that ran and, if it was Prolog's order, the goal that caused that
 * @param answers how many answers were found
 * @param steps about one for each call of a predicate
 * @param time since the query started
 */
public record Statistics(String strategy, long answers, long steps, Duration time) {}
