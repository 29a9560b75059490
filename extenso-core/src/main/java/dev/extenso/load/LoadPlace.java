package dev.extenso.load;

import dev.extenso.term.Atom;
import dev.extenso.text.Span;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where in a program's text a goal stands that runs while it loads.
 *
 * @param source the file that is being loaded, if the text is a file's
 * @param file the same, or a file that it includes
 */
public record LoadPlace(@Nullable Path source, @Nullable Path file, Atom context, Span span) {}
