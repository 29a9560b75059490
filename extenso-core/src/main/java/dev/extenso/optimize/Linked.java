package dev.extenso.optimize;

import dev.extenso.machine.Site;
import dev.extenso.term.Struct;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A clause of one variant, with each call bound to the variant that it needs. */
public record Linked(Struct head, List<Step> steps, int slots, Site site) {
  /** The place to report an error at, or null to leave that to the library's caller. */
  public @Nullable Site place() {
    return site.span() == null ? null : site;
  }
}
