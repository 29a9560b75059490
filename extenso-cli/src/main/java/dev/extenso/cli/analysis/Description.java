package dev.extenso.cli.analysis;

/**
 * What there is to say of a name. All of it is plain text, and any part but the first may be empty.
 *
 * @param signature code, such as {@code closure :: (A -> A -> o) -> A -> A -> o}
 * @param remark a line such as {@code closure/3, dynamic}
 * @param doc the comment above the predicate, or what the library's reference says
 * @param example code: a query and its answers
 */
public record Description(String signature, String remark, String doc, String example) {}
