package tdmh.verifier.internal.violation;

import java.util.List;
import java.util.OptionalLong;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;
import tdmh.verifier.flat.ScheduleUnderCheck;

/** Says that a stream is missing from the schedule, or listed more than once. */
public final class CoverageWording {
  private CoverageWording() {}

  public static Violation of(ScheduleUnderCheck schedule, StreamSpec spec, int listings) {
    String fault;
    if (listings > 0) {
      fault = " is listed " + listings + " times; list it once, as scheduled or as rejected.";
    } else if (schedule.table().isPresent()) {
      fault =
          " has no row, and a slot table cannot list a stream as rejected; give it slots, or take it out of the problem.";
    } else {
      fault = " is listed neither as scheduled nor as rejected.";
    }
    return Violations.ofStream(
        Rule.COVERAGE, spec, OptionalLong.empty(), List.of(), Phrases.name(spec) + fault);
  }
}
