package tdmh.verifier.internal.direct;

import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.Rule;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.DeadlineWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Every stream's latency, over all its paths, is within its deadline. */
final class DeadlineCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.DEADLINE;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    for (RoutedStream stream : schedule.streams()) {
      if (isLate(schedule.network(), stream)) {
        found.add(DeadlineWording.of(schedule, stream));
      }
    }
  }

  private static boolean isLate(NetworkConfig network, RoutedStream stream) {
    int first = Integer.MAX_VALUE;
    int last = -1;
    for (LabelledPath path : stream.paths()) {
      for (Hop hop : path.hops()) {
        first = Math.min(first, hop.slot());
        last = Math.max(last, hop.slot());
      }
    }
    return last >= 0 && network.spanMs(first, last) > stream.spec().deadlineMs();
  }
}
