package dev.extenso.text;

/** The characters of a source from {@code start} up to {@code end}. */
public record Span(Source source, int start, int end) {}
