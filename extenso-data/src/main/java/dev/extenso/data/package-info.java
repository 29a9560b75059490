/**
 * Reads CSV, TSV, JSON, Excel workbooks and SQLite tables as facts, as the command line's {@code
 * --facts} does. Start at {@link dev.extenso.data.DataFiles}.
 */
package dev.extenso.data;
