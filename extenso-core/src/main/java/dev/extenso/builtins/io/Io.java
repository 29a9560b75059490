package dev.extenso.builtins.io;

import java.util.List;

/** The classes that declare the predicates of input and output, by topic. */
public final class Io {
  public static final List<Class<?>> TERMS =
      List.of(
          TermOutput.class,
          Formatting.class,
          TermInput.class,
          SyntaxPredicates.class,
          Listing.class,
          Messages.class);

  public static final List<Class<?>> STREAMS =
      List.of(
          StreamPredicates.class,
          StreamProperties.class,
          CharacterInput.class,
          CharacterOutput.class,
          TextInput.class,
          LazyCodes.class,
          Edinburgh.class,
          FilePredicates.class,
          Directories.class);

  private Io() {}
}
