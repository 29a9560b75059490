package dev.extenso.bench;

import java.util.List;

/**
 * One process that ran to its end.
 *
 * @param seconds by the clock, from its start to its exit
 * @param afterHalf seconds from the line {@code half} to the line after it, or NaN
 * @param megabytes its peak resident memory, or NaN without GNU time
 */
record Timing(double seconds, double afterHalf, double megabytes, List<String> output) {}
