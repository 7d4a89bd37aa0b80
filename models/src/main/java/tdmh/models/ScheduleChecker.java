package tdmh.models;

import java.util.List;

/** Checks a schedule against every rule, quickly enough for a running master. */
@FunctionalInterface
public interface ScheduleChecker {
  /** Every violation; none if the schedule is valid. */
  List<Violation> check(Problem problem, Schedule schedule);
}
