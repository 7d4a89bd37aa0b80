package tdmh.report;

import tdmh.report.page.Tone;
import tdmh.support.Spelling;
import tdmh.verifier.Prover;
import tdmh.verifier.Verdict;

/**
 * A report's verdict in words. Its tone is good only if the schedule is proved, rejects no stream,
 * and can run on the MAC.
 */
public record Conclusion(Tone tone, String headline, String explanation) {
  public static Conclusion of(Analysis analysis) {
    int violations = analysis.proof().violations().size();
    long rules =
        analysis.proof().rules().values().stream()
            .filter(verdict -> verdict == Verdict.VIOLATED)
            .count();
    String found = Spelling.count(violations, "violation") + " of " + Spelling.count(rules, "rule");
    String rejected =
        analysis.figures().rejected().isEmpty()
            ? ""
            : " It also rejects "
                + Spelling.count(analysis.figures().rejected().size(), "stream")
                + ".";
    return switch (analysis.proof().verdict()) {
      case PROVED -> proved(analysis);
      case VIOLATED ->
          new Conclusion(
              Tone.BAD,
              "Invalid: " + found,
              "Do not run this schedule."
                  + rejected
                  + " Its figures are what it plans, not what it would achieve.");
      case UNKNOWN ->
          new Conclusion(
              Tone.UNKNOWN,
              "Not proved: time ran out" + (violations == 0 ? "" : " after finding " + found),
              "The verdict is unknown, which is not a pass; raise --time-limit."
                  + rejected
                  + " The figures hold only if the schedule is valid.");
    };
  }

  private static Conclusion proved(Analysis analysis) {
    int all = analysis.figures().streams().size();
    int rejected = analysis.figures().rejected().size();
    String proof = "Z3 " + Prover.z3Version() + " shows that no rule is broken, in any repetition.";
    if (rejected > 0) {
      return new Conclusion(
          Tone.CAUTION,
          "Incomplete: "
              + rejected
              + " of "
              + Spelling.count(all, "stream")
              + " rejected"
              + (rejected < all ? ", the rest proved" : ""),
          "A rejected stream gets no slot and carries nothing. For what is scheduled, " + proof);
    }
    if (analysis.refusal().isPresent() || !analysis.network().unreachableNodes().isEmpty()) {
      return new Conclusion(
          Tone.CAUTION, "Proved, but the network cannot run it as it is set up", proof);
    }
    if (!analysis.network().poorHopping().isEmpty()) {
      return new Conclusion(
          Tone.CAUTION, "Proved, but its cells do not hop over all channels", proof);
    }
    return all == 0
        ? new Conclusion(Tone.CAUTION, "Nothing to prove: the problem has no streams", proof)
        : new Conclusion(
            Tone.GOOD,
            "Proved, with "
                + (all == 1 ? "its one stream" : "all " + all + " streams")
                + " scheduled",
            proof);
  }
}
