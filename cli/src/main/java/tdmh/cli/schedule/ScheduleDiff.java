package tdmh.cli.schedule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.models.Hop;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.support.Spelling;

/** What changed between a previous schedule and its successor. */
final class ScheduleDiff {
  private final Table table = new Table("Changed", "How");
  private int unchanged;
  private int movedStreams;
  private long movedHops;
  private boolean anyChange;

  ScheduleDiff(Problem problem, Schedule before, Schedule after) {
    Map<String, ScheduledStream> former = new LinkedHashMap<>();
    before.streams().forEach(stream -> former.putIfAbsent(stream.id(), stream));
    for (ScheduledStream stream : after.streams()) {
      ScheduledStream old = former.remove(stream.id());
      if (old == null) {
        note(stream.id(), "added");
      } else {
        compare(
            old,
            stream,
            problem.network().periodSlots(problem.stream(stream.id()).orElseThrow().periodMs()));
      }
    }
    former
        .keySet()
        .forEach(
            id ->
                note(
                    id,
                    problem.stream(id).isPresent()
                        ? "lost: it is now rejected"
                        : "closed: it is no longer in the problem"));
  }

  String render(Terminal terminal) {
    return (anyChange ? table.render(terminal) : "")
        + "Moved %s of %s; %s unchanged.\n"
            .formatted(
                Spelling.count(movedHops, "hop"),
                Spelling.count(movedStreams, "stream"),
                Spelling.count(unchanged, "stream"));
  }

  private void compare(ScheduledStream old, ScheduledStream now, int periodSlots) {
    UnaryOperator<Hop> inPeriod = hop -> hop.withSlot(hop.slot() % periodSlots);
    Set<Hop> had = old.hops().stream().map(inPeriod).collect(Collectors.toSet());
    List<Hop> moved =
        now.hops().stream().filter(hop -> !had.contains(inPeriod.apply(hop))).toList();
    if (!moved.isEmpty()) {
      movedStreams++;
      movedHops += moved.size();
      note(
          now.id(),
          "moved: now "
              + moved.stream()
                  .map(hop -> hop.tx() + " > " + hop.rx() + " in slot " + hop.slot())
                  .collect(Collectors.joining(", ")));
    } else if (now.hops().size() < had.size()) {
      note(now.id(), "gave up " + Spelling.count(had.size() - now.hops().size(), "hop"));
    } else {
      unchanged++;
    }
  }

  private void note(String id, String how) {
    table.row(id, how);
    anyChange = true;
  }
}
