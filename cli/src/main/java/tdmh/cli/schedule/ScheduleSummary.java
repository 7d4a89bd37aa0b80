package tdmh.cli.schedule;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveResult;
import tdmh.models.StreamSpec;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;
import tdmh.verifier.analysis.SlotUtilization;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.flat.TransmissionIndex;

/** A proved schedule as text for people. */
final class ScheduleSummary {
  private final Problem problem;
  private final Schedule schedule;
  private final Terminal terminal;

  ScheduleSummary(Problem problem, Schedule schedule, Terminal terminal) {
    this.problem = problem;
    this.schedule = schedule;
    this.terminal = terminal;
  }

  String render(Optional<Schedule> previous) {
    List<String> sections = new ArrayList<>();
    if (!schedule.streams().isEmpty()) {
      sections.add(routes());
    }
    if (!schedule.rejected().isEmpty()) {
      sections.add(rejections());
    }
    previous.ifPresent(
        before -> sections.add(new ScheduleDiff(problem, before, schedule).render(terminal)));
    StringBuilder totals = new StringBuilder();
    totals
        .append("Admitted: ")
        .append(
            terminal.paint(
                schedule.rejected().isEmpty() ? Terminal.Style.GOOD : Terminal.Style.CAUTION,
                admitted(problem, schedule)))
        .append('\n');
    schedule.result().ifPresent(result -> totals.append(quality(result)));
    totals.append("Slot use: ").append(slotUse()).append('\n');
    totals
        .append("Proof:    ")
        .append(terminal.paint(Terminal.Style.GOOD, "proved"))
        .append(" by Z3: no rule is broken in any repetition\n");
    sections.add(totals.toString());
    return String.join("\n", sections);
  }

  /** As in "84 of 108 streams; no schedule holds more than 86". */
  static String admitted(Problem problem, Schedule schedule) {
    String streams =
        schedule.streams().size() + " of " + Spelling.count(problem.streams().size(), "stream");
    Optional<BigDecimal> bound = schedule.result().flatMap(SolveResult::admittedBound);
    if (schedule.rejected().isEmpty() || bound.isEmpty()) {
      return streams;
    }
    if (problem.streams().stream()
        .allMatch(stream -> stream.weight().compareTo(BigDecimal.ONE) == 0)) {
      return streams + "; no schedule holds more than " + Numbers.plain(bound.get());
    }
    BigDecimal weight =
        schedule.streams().stream()
            .map(stream -> problem.stream(stream.id()).orElseThrow().weight())
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    return streams
        + ", of weight "
        + Numbers.plain(weight)
        + "; no schedule holds more weight than "
        + Numbers.plain(bound.get());
  }

  private String routes() {
    Table table =
        new Table("Stream", ">Period", ">Latency", ">Deadline", ">Delivery", "Route", "Slots");
    for (ScheduledStream stream : schedule.streams()) {
      StreamSpec spec = spec(stream);
      List<Object> cells =
          List.of(
              stream.id(),
              spec.periodMs() + " ms",
              stream.latencyMs(problem.network()) + " ms",
              spec.deadlineMs() + " ms",
              Numbers.probability(stream.deliveryProbability(problem.topology())));
      for (List<Hop> path : stream.paths()) {
        String route =
            spec.src() + path.stream().map(hop -> " > " + hop.rx()).collect(Collectors.joining());
        String slots =
            path.stream().map(hop -> Integer.toString(hop.slot())).collect(Collectors.joining(" "));
        table.row(Stream.concat(cells.stream(), Stream.of(route, slots)).toArray());
        cells = Collections.nCopies(cells.size(), "");
      }
    }
    return table.render(terminal);
  }

  private String rejections() {
    Table table = new Table("Rejected", "Reason");
    schedule.rejected().forEach(rejection -> table.row(rejection.id(), rejection.reason()));
    return table.render(terminal)
        + "'tdmh explain' looks for small changes that make everything fit.\n";
  }

  private String quality(SolveResult result) {
    String value = Numbers.plain(result.value());
    String bound =
        "; no schedule that admits as much has less than "
            + Numbers.plain(result.bound())
            + " ms\n";
    String objective =
        switch (result.objective()) {
          case ADMIT -> "";
          case LATENCY -> "Latency:  " + value + " ms in sum" + bound;
          case ENERGY ->
              "Energy:   "
                  + value
                  + " ms of radio time in every "
                  + superframeMs()
                  + " ms on the busiest node but the master"
                  + bound;
        };
    return objective
        + "Status:   "
        + result.status()
        + (result.status() == SolveResult.Status.OPTIMAL
            ? ", over all routes"
            : "; not proved to be the best")
        + "\n";
  }

  private String slotUse() {
    TransmissionIndex index = TransmissionIndex.of(problem, schedule);
    SlotUtilization utilization = SlotUtilization.of(problem, index);
    Map<NodeId, Long> radioSlots = new TreeMap<>();
    for (Transmission sent : index.all()) {
      long repetitions = problem.dataSuperframeSlots() / sent.periodSlots();
      radioSlots.merge(sent.tx(), repetitions, Long::sum);
      radioSlots.merge(sent.rx(), repetitions, Long::sum);
    }
    String busiest =
        radioSlots.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(node -> "; node " + node.getKey() + " is busiest, in " + node.getValue())
            .orElse("");
    return "%s in %s of the %s data slots of every %s ms%s"
        .formatted(
            Spelling.count(utilization.transmissions(), "transmission"),
            utilization.usedDataSlots(),
            utilization.dataSlots(),
            superframeMs(),
            busiest);
  }

  private long superframeMs() {
    return (long) problem.dataSuperframeTiles() * problem.network().tileMs();
  }

  private StreamSpec spec(ScheduledStream stream) {
    return problem.stream(stream.id()).orElseThrow();
  }
}
