package tdmh.cli.schedule;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.models.Hop;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.report.page.Units;
import tdmh.verifier.analysis.ChainFigures;

/** The tables of a schedule's summary. Each is empty text if it would have no rows. */
record ScheduleTables(Problem problem, Schedule schedule, Terminal terminal) {
  /** A row for each path. With several channels, a slot is followed by its channel offset. */
  String routes() {
    boolean offsets = problem.network().channels().size() > 1;
    Table table =
        new Table(
            "Stream",
            ">Period",
            ">Latency",
            ">Deadline",
            ">Delivery",
            "Route",
            offsets ? "Slots/channel offsets" : "Slots");
    for (ScheduledStream stream : schedule.streams()) {
      StreamSpec spec = problem.stream(stream.id()).orElseThrow();
      List<Object> cells =
          List.of(
              stream.id(),
              spec.periodMs() + " ms",
              stream.latencyMs(problem.network()) + " ms",
              spec.deadlineMs() + " ms",
              Units.probability(stream.deliveryProbability(problem)));
      for (List<Hop> path : stream.paths()) {
        String route =
            path.get(0).tx()
                + path.stream().map(hop -> " > " + hop.rx()).collect(Collectors.joining());
        String slots =
            path.stream()
                .map(hop -> hop.slot() + (offsets ? "/" + hop.channel() : ""))
                .collect(Collectors.joining(" "));
        table.row(Stream.concat(cells.stream(), Stream.of(route, slots)).toArray());
        cells = Collections.nCopies(cells.size(), "");
      }
    }
    return schedule.streams().isEmpty() ? "" : table.render(terminal);
  }

  String chains() {
    Table table = new Table("Chain", ">Latency", ">Deadline", "From end to end");
    for (ChainFigures figures : ChainFigures.of(problem, schedule)) {
      boolean runs = figures.latencyMs().isPresent();
      table.row(
          figures.chain().id(),
          runs ? figures.latencyMs().getAsLong() + " ms" : "rejected",
          figures.chain().deadlineMs() + " ms",
          runs ? steps(figures) : String.join(" > ", figures.chain().streams()));
    }
    return problem.chains().isEmpty() ? "" : table.render(terminal);
  }

  String rejections() {
    Table table = new Table("Rejected", "Reason");
    schedule.rejected().forEach(rejection -> table.row(rejection.id(), rejection.reason()));
    return schedule.rejected().isEmpty()
        ? ""
        : table.render(terminal)
            + "'tdmh explain' looks for small changes that make everything fit.\n";
  }

  /** As in "level 0-24 ms > command 36-60 ms". */
  private static String steps(ChainFigures figures) {
    long zeroMs = figures.spans().get(0).startMs();
    return figures.spans().stream()
        .map(
            span ->
                "%s %s-%s ms"
                    .formatted(span.stream(), span.startMs() - zeroMs, span.endMs() - zeroMs))
        .collect(Collectors.joining(" > "));
  }
}
