/**
 * Runs clauses as they are written, one goal at a time, for the tracer and for explanations. Start
 * at {@link dev.extenso.source.SourceWalk}; {@link dev.extenso.source.Phrasing} puts goals into
 * words.
 */
package dev.extenso.source;
