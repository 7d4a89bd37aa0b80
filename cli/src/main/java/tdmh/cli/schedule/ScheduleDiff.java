package tdmh.cli.schedule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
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
import tdmh.verifier.analysis.ChainFigures;

/** What changed between a previous schedule and its successor. */
final class ScheduleDiff {
  private final Table table = new Table("Changed", "How");
  private int unchanged;
  private int movedStreams;
  private long movedHops;
  private boolean anyChange;
  private final boolean showsOffsets;

  ScheduleDiff(Problem problem, Schedule before, Schedule after) {
    showsOffsets = problem.network().channels().size() > 1;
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
    compareChains(ChainFigures.of(problem, before), ChainFigures.of(problem, after));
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
        now.hops().stream().filter(hop -> !had.contains(inPeriod.apply(hop))).distinct().toList();
    long kept = now.hops().stream().map(inPeriod).distinct().count();
    if (!moved.isEmpty()) {
      movedStreams++;
      movedHops += moved.size();
      note(
          now.id(),
          "moved: now "
              + moved.stream()
                  .map(
                      hop ->
                          hop.tx()
                              + " > "
                              + hop.rx()
                              + " in slot "
                              + hop.slot()
                              + (showsOffsets ? " at offset " + hop.channel() : ""))
                  .collect(Collectors.joining(", ")));
    } else if (kept < had.size()) {
      note(now.id(), "gave up " + Spelling.count(had.size() - kept, "hop"));
    } else {
      unchanged++;
    }
  }

  private void compareChains(List<ChainFigures> before, List<ChainFigures> after) {
    for (int i = 0; i < after.size(); i++) {
      OptionalLong was = before.get(i).latencyMs();
      OptionalLong is = after.get(i).latencyMs();
      if (was.isPresent() && is.isPresent() && !was.equals(is)) {
        note(
            after.get(i).chain().id(),
            "the chain now takes %s ms instead of %s ms"
                .formatted(is.getAsLong(), was.getAsLong()));
      }
    }
  }

  private void note(String id, String how) {
    table.row(id, how);
    anyChange = true;
  }
}
