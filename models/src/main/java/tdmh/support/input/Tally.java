package tdmh.support.input;

import java.util.function.Consumer;
import tdmh.support.Spelling;

/** Counts things that were left out or assumed, so that one warning covers them all. */
public final class Tally {
  private final String template;
  private final String noun;
  private String firstPlace = "";
  private long count;

  /** The template has one {@code %s}, for a count such as "3 rows", and no full stop. */
  public Tally(String template, String noun) {
    this.template = template;
    this.noun = noun;
  }

  public void add(String place) {
    if (count++ == 0) {
      firstPlace = place;
    }
  }

  public void report(Consumer<String> warnings) {
    if (count > 0) {
      warnings.accept(
          firstPlace
              + ": "
              + template.replace("%s", Spelling.count(count, noun))
              + (count == 1 ? "." : "; this is the first."));
    }
  }
}
