package dev.extenso.data;

import java.util.List;
import java.util.Set;

/**
 * How to read one file.
 *
 * @param choices the columns to keep; none for all of them
 */
record ReadOptions(
    String predicate, Header header, Set<String> missing, List<ColumnChoice> choices) {}
