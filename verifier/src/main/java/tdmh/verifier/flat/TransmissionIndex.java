package tdmh.verifier.flat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SlotTable;

/** Looks up transmissions by slot and by node, without expanding them over the data superframe. */
public final class TransmissionIndex {
  private final List<Transmission> all;
  private final Map<Integer, Map<Integer, List<Transmission>>> byPeriodAndPhase;
  private final Map<NodeId, List<Transmission>> bySender;
  private final Map<NodeId, List<Transmission>> byReceiver;

  private TransmissionIndex(List<Transmission> all) {
    this.all = all;
    byPeriodAndPhase =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    Transmission::periodSlots,
                    TreeMap::new,
                    Collectors.groupingBy(Transmission::phase)));
    bySender = all.stream().collect(Collectors.groupingBy(Transmission::tx));
    byReceiver = all.stream().collect(Collectors.groupingBy(Transmission::rx));
  }

  public static TransmissionIndex of(Problem problem, Schedule schedule) {
    return new TransmissionIndex(ScheduleUnderCheck.of(problem, schedule).transmissions());
  }

  /** One transmission for each row, so that a missing repetition is missing here too. */
  public static TransmissionIndex of(Problem problem, SlotTable table) {
    return new TransmissionIndex(new SlotTableReading(problem, table).rowByRow());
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
