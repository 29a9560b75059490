package dev.extenso.differential;

import java.util.List;
import java.util.Optional;

/** Knows which instances of one sample's goal are true. */
interface Judge {
  boolean hasAnswers();

  /** A description of an instance of the answer that is not true, if there is one. */
  Optional<String> unsound(Reply reply);

  /** A description of a true instance that no answer covers, if there is one. */
  Optional<String> missing(List<Reply> replies);
}
