/**
 * The four-port tracer. {@link dev.extenso.builtins.tracing.TraceWalk} runs a query that may be
 * traced.
 */
package dev.extenso.builtins.tracing;
