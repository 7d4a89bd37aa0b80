package tdmh.cli.schedule;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tdmh.cli.terminal.Terminal;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveResult;
import tdmh.models.StreamSpec;
import tdmh.report.BoundWording;
import tdmh.report.page.Units;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;
import tdmh.verifier.BoundCheck;
import tdmh.verifier.analysis.NodeLoad;
import tdmh.verifier.analysis.SlotUtilization;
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

  String render(Optional<Schedule> previous, Optional<BoundCheck> check) {
    ScheduleTables tables = new ScheduleTables(problem, schedule, terminal);
    List<String> sections =
        new ArrayList<>(List.of(tables.routes(), tables.chains(), tables.rejections()));
    sections.removeIf(String::isEmpty);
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
    schedule.result().ifPresent(result -> totals.append(quality(result, check)));
    totals.append(worstDelivery());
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

  /** Names the stream that loses most, and what would give it more. */
  private String worstDelivery() {
    return schedule.streams().stream()
        .map(stream -> Map.entry(spec(stream), stream.deliveryProbability(problem)))
        .min(Map.Entry.comparingByValue())
        .map(
            worst ->
                worst.getValue().compareTo(BigDecimal.ONE) == 0
                    ? "Delivery: 100% for every stream, if the links are as perfect as stated\n"
                    : "Delivery: %s is worst, at %s; for more, %s\n"
                        .formatted(
                            worst.getKey().id(),
                            Units.probability(worst.getValue()),
                            askingForMore(worst.getKey())))
        .orElse("");
  }

  private static String askingForMore(StreamSpec stream) {
    if (stream.redundancy() == Redundancy.AUTO) {
      return "raise its minDelivery";
    }
    return "give it redundancy: auto and a "
        + (stream.minDelivery() > 0 ? "higher " : "")
        + "minDelivery"
        + (stream.minDelivery() == 0 && stream.redundancy() == Redundancy.NONE
            ? ", or use --min-delivery"
            : "");
  }

  private String quality(SolveResult result, Optional<BoundCheck> check) {
    String value = Numbers.plain(result.value());
    String bound =
        "; no schedule that admits as much has less than "
            + Numbers.plain(result.bound())
            + " ms\n";
    String objective =
        switch (result.objective()) {
          case ADMIT -> "";
          case LATENCY ->
              "Latency:  "
                  + value
                  + " ms in sum"
                  + (problem.chains().isEmpty() ? "" : ", each chain counted from end to end")
                  + bound;
          case ENERGY ->
              "Energy:   "
                  + value
                  + " ms of radio time in every "
                  + superframeMs()
                  + " ms on the battery node that runs out first"
                  + (hasOwnBatteries() ? ", scaled to the largest battery" : "")
                  + bound;
        };
    return objective + "Status:   " + BoundWording.status(result, check) + "\n";
  }

  private boolean hasOwnBatteries() {
    return problem.topology().nodes().stream()
        .anyMatch(node -> problem.topology().settings(node).batteryMah().isPresent());
  }

  private String slotUse() {
    TransmissionIndex index = TransmissionIndex.of(problem, schedule);
    SlotUtilization utilization = SlotUtilization.of(problem, index);
    Map<NodeId, Long> radioSlots = new TreeMap<>();
    problem
        .topology()
        .nodes()
        .forEach(node -> radioSlots.put(node, NodeLoad.busySlots(problem, index, node)));
    radioSlots.values().removeIf(slots -> slots == 0);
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
