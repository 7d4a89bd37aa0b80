package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * The variables of one copy's path: whether it uses each arc, in which slot of the period, and when
 * each node sends. A slot variable stands for every repetition, so periodicity holds by
 * construction.
 */
final class PathVariables {
  /** The use of one arc; {@code inSlot} runs parallel to {@code slots}. */
  record ArcUse(int arc, BoolVar used, List<Integer> slots, List<BoolVar> inSlot) {}

  /** A node that may send; {@code late} says that it does so after the end of the period. */
  record Sender(List<ArcUse> arcs, BoolVar sends, BoolVar late, IntVar startMs) {}

  private final List<ArcUse> arcs = new ArrayList<>();
  private final Map<Integer, Sender> senders = new LinkedHashMap<>();

  PathVariables(CpModel model, Instance instance, Demand demand, SlotDomains domains) {
    Mesh mesh = instance.mesh();
    Map<Integer, List<ArcUse>> byTail = new LinkedHashMap<>();
    for (int arc = 0; arc < mesh.arcCount(); arc++) {
      List<Integer> slots = Arrays.stream(domains.slots(demand, arc)).boxed().toList();
      if (!slots.isEmpty()) {
        ArcUse use =
            new ArcUse(
                arc,
                model.newBoolVar(""),
                slots,
                slots.stream().map(slot -> model.newBoolVar("")).toList());
        List<Literal> options = new ArrayList<>(use.inSlot);
        options.add(use.used.not());
        model.addExactlyOne(options);
        arcs.add(use);
        byTail.computeIfAbsent(demand.graph().tail(arc), unused -> new ArrayList<>()).add(use);
      }
    }
    byTail.forEach(
        (node, uses) -> senders.put(node, sender(model, instance.network(), demand, uses)));
  }

  List<ArcUse> arcs() {
    return arcs;
  }

  Map<Integer, Sender> senders() {
    return senders;
  }

  /** The path in a solution in which its stream is admitted. */
  ScheduledPath read(CpSolver solution, Demand demand) {
    RoutingGraph graph = demand.graph();
    IntStream.Builder route = IntStream.builder();
    IntStream.Builder slots = IntStream.builder();
    for (int node = graph.source(); node != graph.sink(); ) {
      Sender sender = Objects.requireNonNull(senders.get(node));
      ArcUse use =
          sender.arcs.stream()
              .filter(arc -> solution.booleanValue(arc.used))
              .findFirst()
              .orElseThrow();
      int chosen =
          IntStream.range(0, use.slots.size())
              .filter(i -> solution.booleanValue(use.inSlot.get(i)))
              .findFirst()
              .orElseThrow();
      route.add(use.arc);
      slots.add(
          use.slots.get(chosen)
              + (solution.booleanValue(sender.late) ? demand.period().slots() : 0));
      node = graph.head(use.arc);
    }
    return new ScheduledPath(route.build().toArray(), slots.build().toArray());
  }

  /** Suggests a path, or no path at all, as the place to start searching from. */
  void hint(CpModel model, @Nullable ScheduledPath path, Period period) {
    Map<Integer, Integer> slotByArc = new HashMap<>();
    for (int hop = 0; path != null && hop < path.hops(); hop++) {
      slotByArc.put(path.arc(hop), path.slot(hop) % period.slots());
    }
    for (ArcUse use : arcs) {
      int slot = slotByArc.getOrDefault(use.arc, -1);
      model.addHint(use.used, slot >= 0);
      for (int i = 0; i < use.slots.size(); i++) {
        model.addHint(use.inSlot.get(i), use.slots.get(i) == slot);
      }
    }
  }

  private static Sender sender(
      CpModel model, NetworkConfig network, Demand demand, List<ArcUse> uses) {
    long periodMs = demand.spec().periodMs();
    Sender sender =
        new Sender(
            uses, model.newBoolVar(""), model.newBoolVar(""), model.newIntVar(0, 2 * periodMs, ""));
    List<Literal> options = new ArrayList<>(List.of(sender.sends.not()));
    LinearExprBuilder startMs = LinearExpr.newBuilder().addTerm(sender.late, periodMs);
    for (ArcUse use : uses) {
      options.add(use.used);
      for (int i = 0; i < use.slots.size(); i++) {
        startMs.addTerm(use.inSlot.get(i), network.slotStartMs(use.slots.get(i)));
      }
    }
    model.addExactlyOne(options);
    model.addImplication(sender.late, sender.sends);
    model.addEquality(sender.startMs, startMs);
    return sender;
  }
}
