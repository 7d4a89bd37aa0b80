package tdmh.verifier.internal.direct;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import tdmh.models.Chain;
import tdmh.models.Rule;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.ChainWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Every chain is scheduled whole or not at all, and its latency is within its deadline. */
final class ChainCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.CHAIN;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    Map<String, RoutedStream> streams = schedule.streamsById();
    for (Chain chain : schedule.problem().chains()) {
      long scheduled = chain.streams().stream().filter(streams::containsKey).count();
      OptionalLong latencyMs =
          chain.latencyMs(
              schedule.problem(),
              id -> Optional.ofNullable(streams.get(id)).map(RoutedStream::scheduled));
      if ((scheduled > 0 && scheduled < chain.streams().size())
          || latencyMs.orElse(0) > chain.deadlineMs()) {
        found.add(ChainWording.of(schedule, chain, streams));
      }
    }
  }
}
