package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SlotTable;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.Violation;

/** Short ways to write problems and schedules. */
final class Fixtures {
  private Fixtures() {}

  /**
   * A ladder, 0-1-2-3 above 4-5-6-7, with rungs at its ends and a weak link 1-6; far from it, 8-9.
   * Link 0-1 has reliability 0.9. Slots 0 to 5 and 16 of every 32 are control slots.
   */
  static Topology ladder() {
    Topology.Builder topology = Topology.builder().link(0, 1, 0.9).link(1, 6, 0);
    for (int[] ends :
        new int[][] {{1, 2}, {2, 3}, {4, 5}, {5, 6}, {6, 7}, {0, 4}, {3, 7}, {8, 9}}) {
      topology.link(ends[0], ends[1], 1);
    }
    return topology.build();
  }

  static Problem problem(StreamSpec... streams) {
    return new Problem(NetworkConfig.defaults(), ladder(), List.of(streams));
  }

  static StreamSpec spec(String id, int src, int dst, int periodMs) {
    return StreamSpec.of(id, NodeId.of(src), NodeId.of(dst), periodMs);
  }

  /**
   * Each path is written as its hops, such as {@code "2>1@6 1>0@7/1"}, where a channel offset may
   * follow the slash.
   */
  static ScheduledStream stream(String id, String... paths) {
    return new ScheduledStream(id, Arrays.stream(paths).map(Fixtures::hops).toList());
  }

  static Schedule schedule(ScheduledStream... streams) {
    return Schedule.of(List.of(streams), List.of());
  }

  static List<Hop> hops(String path) {
    return Arrays.stream(path.split(" "))
        .filter(hop -> !hop.isEmpty())
        .map(hop -> hop.split("[>@/]"))
        .map(
            parts ->
                new Hop(
                    NodeId.of(parts[0]),
                    NodeId.of(parts[1]),
                    Integer.parseInt(parts[2]),
                    parts.length > 3 ? Integer.parseInt(parts[3]) : 0))
        .toList();
  }

  /** The violations, once Z3 and the direct checker have agreed on them. */
  static List<Violation> agreed(Problem problem, Schedule schedule) {
    Proof proof = new Prover().prove(problem, schedule);
    assertThat(proof.violations()).isEqualTo(new DirectChecker().check(problem, schedule));
    assertThat(proof.verdict())
        .isEqualTo(proof.violations().isEmpty() ? Verdict.PROVED : Verdict.VIOLATED);
    return proof.violations();
  }

  /** The proof of a slot table, once the direct checker has found the same violations. */
  static Proof agreed(Problem problem, SlotTable table) {
    Proof proof = new Prover().prove(problem, table);
    assertThat(proof.violations()).isEqualTo(new DirectChecker().check(problem, table));
    return proof;
  }

  /** For each broken rule, the streams at fault. */
  static Map<Rule, Set<String>> blamed(List<Violation> violations) {
    Map<Rule, Set<String>> blamed = new EnumMap<>(Rule.class);
    violations.forEach(
        violation ->
            blamed
                .computeIfAbsent(violation.rule(), unused -> new HashSet<>())
                .addAll(violation.streams()));
    return blamed;
  }

  /** Every repetition in one data superframe. */
  static SlotTable table(Problem problem, Schedule schedule) {
    List<SlotTable.Row> rows = new ArrayList<>();
    for (ScheduledStream stream : schedule.streams()) {
      int period =
          problem.network().periodSlots(problem.stream(stream.id()).orElseThrow().periodMs());
      for (int path = 0; path < stream.paths().size(); path++) {
        for (Hop hop : stream.paths().get(path)) {
          for (int slot = hop.slot() % period;
              slot < problem.dataSuperframeSlots();
              slot += period) {
            rows.add(SlotTable.Row.of(hop.withSlot(slot), stream.id(), "p" + path));
          }
        }
      }
    }
    return new SlotTable(rows);
  }
}
