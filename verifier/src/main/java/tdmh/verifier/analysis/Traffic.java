package tdmh.verifier.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SlotTable;

/** Everything on the air, by slot and by node. The data superframe is never written out. */
public final class Traffic {
  private final List<Transmission> all;
  private final Map<Integer, Map<Integer, List<Transmission>>> byPeriodAndPhase;
  private final Map<NodeId, List<Transmission>> bySender;
  private final Map<NodeId, List<Transmission>> byReceiver;

  private Traffic(List<Transmission> all) {
    this.all = all;
    byPeriodAndPhase =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    Transmission::periodSlots,
                    TreeMap::new,
                    Collectors.groupingBy(Transmission::phase)));
    bySender = all.stream().collect(Collectors.groupingBy(sent -> sent.hop().tx()));
    byReceiver = all.stream().collect(Collectors.groupingBy(sent -> sent.hop().rx()));
  }

  /** As in the rules, a hop of an unknown stream counts once in each data superframe. */
  public static Traffic of(Problem problem, Schedule schedule) {
    List<Transmission> all = new ArrayList<>();
    for (ScheduledStream stream : schedule.streams()) {
      int period =
          problem.stream(stream.id())
              .map(spec -> problem.network().periodSlots(spec.periodMs()))
              .orElse(problem.dataSuperframeSlots());
      for (int path = 0; path < stream.paths().size(); path++) {
        for (Hop hop : stream.paths().get(path)) {
          all.add(new Transmission(stream.id(), path, hop, period));
        }
      }
    }
    return new Traffic(all);
  }

  /** Exactly the table's rows, so that a missing repetition is missing here too. */
  public static Traffic of(Problem problem, SlotTable table) {
    Map<String, TreeSet<String>> labels = new HashMap<>();
    table
        .rows()
        .forEach(
            row ->
                labels
                    .computeIfAbsent(row.stream().strip(), id -> new TreeSet<>())
                    .add(row.path().strip()));
    Map<List<String>, Integer> paths = new HashMap<>();
    labels.forEach(
        (id, sorted) -> {
          int path = 0;
          for (String label : sorted) {
            paths.put(List.of(id, label), path++);
          }
        });
    List<Transmission> all = new ArrayList<>();
    for (SlotTable.Row row : table.rows()) {
      String id = row.stream().strip();
      all.add(
          new Transmission(
              id,
              paths.getOrDefault(List.of(id, row.path().strip()), 0),
              new Hop(row.tx(), row.rx(), row.slot()),
              problem.dataSuperframeSlots()));
    }
    return new Traffic(all);
  }

  public List<Transmission> all() {
    return all;
  }

  public List<Transmission> inSlot(long slot) {
    List<Transmission> active = new ArrayList<>();
    byPeriodAndPhase.forEach(
        (period, phases) ->
            active.addAll(phases.getOrDefault(Math.floorMod(slot, period), List.of())));
    return active;
  }

  public List<Transmission> sentBy(NodeId node) {
    return bySender.getOrDefault(node, List.of());
  }

  public List<Transmission> receivedBy(NodeId node) {
    return byReceiver.getOrDefault(node, List.of());
  }
}
