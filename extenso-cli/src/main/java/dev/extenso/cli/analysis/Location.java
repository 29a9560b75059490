package dev.extenso.cli.analysis;

/**
 * A stretch of a text, in UTF-16 units from the start of the text as it was given.
 *
 * @param source the document's name, or the absolute path of another file
 */
public record Location(String source, int start, int end) {}
