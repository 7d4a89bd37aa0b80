package tdmh.verifier.internal.direct;

import java.util.List;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.RouteWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Every path of a stream with fixed routes follows one of them. */
final class RouteCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.ROUTE;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    for (RoutedStream stream : schedule.streams()) {
      List<List<NodeId>> routes = stream.spec().routes();
      for (LabelledPath path : stream.paths()) {
        if (!routes.isEmpty() && !routes.contains(path.nodes())) {
          found.add(RouteWording.of(stream.spec(), path));
        }
      }
    }
  }
}
