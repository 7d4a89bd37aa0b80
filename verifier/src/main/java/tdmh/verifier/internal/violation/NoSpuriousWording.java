package tdmh.verifier.internal.violation;

import java.util.List;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.support.Spelling;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/** Names the transmissions that belong to no stream of the problem. */
public final class NoSpuriousWording {
  private NoSpuriousWording() {}

  /** One violation for all the transmissions that carry one unknown id. */
  public static Violation of(ScheduleUnderCheck schedule, List<Transmission> sent) {
    Transmission first = sent.get(0);
    String others =
        sent.size() == 1
            ? ""
            : " So it is with " + Spelling.count(sent.size() - 1, "more transmission") + ".";
    return Violations.ofHops(
        schedule,
        Rule.NO_SPURIOUS,
        first.slot(),
        sent,
        List.of(),
        Phrases.name(first) + " belongs to no stream of the problem." + others);
  }
}
