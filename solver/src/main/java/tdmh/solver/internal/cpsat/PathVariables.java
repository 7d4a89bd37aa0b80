package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.cpsat.SlotDomains.Cell;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * The variables of one copy's path: whether it uses each arc, in which cell of the period, and when
 * each node sends. A cell variable stands for every repetition, so periodicity holds by
 * construction.
 */
final class PathVariables {
  /** The use of one arc; {@code inCell} runs parallel to {@code cells}. */
  record ArcUse(int arc, BoolVar used, List<Cell> cells, List<BoolVar> inCell) {}

  /** A node that may send; {@code late} says that it does so after the end of the period. */
  record Sender(List<ArcUse> arcs, BoolVar sends, BoolVar late, IntVar startMs) {}

  private final Mesh mesh;
  private final PathDomain domain;
  private final BoolVar exists;
  private final List<ArcUse> arcs = new ArrayList<>();
  private final Map<Integer, Sender> senders = new LinkedHashMap<>();
  private final Map<Integer, BoolVar> startsAt = new LinkedHashMap<>();
  private final IntVar startMs;

  PathVariables(
      CpModel model, Instance instance, PathDomain domain, SlotDomains domains, BoolVar exists) {
    this.domain = domain;
    this.exists = exists;
    mesh = instance.mesh();
    Map<Integer, List<ArcUse>> byTail = new LinkedHashMap<>();
    for (int arc = 0; arc < mesh.arcCount(); arc++) {
      List<Cell> cells = domains.cells(domain, arc);
      if (!cells.isEmpty()) {
        ArcUse use =
            new ArcUse(
                arc,
                model.newBoolVar(""),
                cells,
                cells.stream().map(cell -> model.newBoolVar("")).toList());
        List<Literal> options = new ArrayList<>(use.inCell);
        options.add(use.used.not());
        model.addExactlyOne(options);
        arcs.add(use);
        byTail.computeIfAbsent(mesh.tail(arc), unused -> new ArrayList<>()).add(use);
      }
    }
    byTail.forEach((node, uses) -> senders.put(node, sender(model, instance.network(), uses)));
    Sender source = domain.starts().size() == 1 ? senders.get(domain.starts().get(0)) : null;
    if (source != null) {
      startsAt.put(domain.starts().get(0), exists);
      startMs = source.startMs;
    } else {
      startMs = model.newIntVar(0, 2L * domain.demand().spec().periodMs(), "");
      chooseStart(model);
    }
  }

  PathDomain domain() {
    return domain;
  }

  /** Whether the stream is admitted and has this copy. */
  BoolVar exists() {
    return exists;
  }

  List<ArcUse> arcs() {
    return arcs;
  }

  /** By node. */
  Map<Integer, Sender> senders() {
    return senders;
  }

  /** For each node at which the path can start, whether it does. */
  Map<Integer, BoolVar> startsAt() {
    return startsAt;
  }

  /** When the first hop starts; 0 if the path does not exist. */
  IntVar startMs() {
    return startMs;
  }

  /** When the hop on one of the path's arcs starts, if that arc is used. */
  IntVar startMs(int arc) {
    return Objects.requireNonNull(senders.get(mesh.tail(arc))).startMs;
  }

  /** The arcs of the path in a solution, in order; none if it does not exist. */
  List<ArcUse> usedArcs(CpSolver solution) {
    return arcs.stream()
        .filter(use -> solution.booleanValue(use.used))
        .sorted(Comparator.comparingLong(use -> solution.value(startMs(use.arc))))
        .toList();
  }

  /** The path in a solution in which it exists. */
  ScheduledPath read(CpSolver solution) {
    List<ArcUse> used = usedArcs(solution);
    int[] slots = new int[used.size()];
    int[] offsets = new int[used.size()];
    for (int hop = 0; hop < slots.length; hop++) {
      ArcUse use = used.get(hop);
      Cell cell =
          use.cells.get(
              IntStream.range(0, use.cells.size())
                  .filter(i -> solution.booleanValue(use.inCell.get(i)))
                  .findFirst()
                  .orElseThrow());
      boolean late = solution.value(startMs(use.arc)) >= domain.demand().spec().periodMs();
      slots[hop] = cell.slot() + (late ? domain.demand().period().slots() : 0);
      offsets[hop] = cell.offset();
    }
    return new ScheduledPath(used.stream().mapToInt(ArcUse::arc).toArray(), slots, offsets);
  }

  /** Suggests a path, or no path at all, as the place to start searching from. */
  void hint(CpModel model, @Nullable ScheduledPath path) {
    Map<Integer, Cell> cellByArc = new HashMap<>();
    for (int hop = 0; path != null && hop < path.hops(); hop++) {
      cellByArc.put(
          path.arc(hop),
          new Cell(path.slot(hop) % domain.demand().period().slots(), path.offset(hop)));
    }
    for (ArcUse use : arcs) {
      Cell cell = cellByArc.get(use.arc);
      model.addHint(use.used, cell != null);
      for (int i = 0; i < use.cells.size(); i++) {
        model.addHint(use.inCell.get(i), use.cells.get(i).equals(cell));
      }
    }
  }

  private void chooseStart(CpModel model) {
    List<Literal> options = new ArrayList<>(List.of(exists.not()));
    model.addEquality(startMs, 0).onlyEnforceIf(exists.not());
    for (int node : domain.starts()) {
      Sender sender = senders.get(node);
      if (sender != null) {
        BoolVar here = model.newBoolVar("");
        model.addEquality(startMs, sender.startMs).onlyEnforceIf(here);
        startsAt.put(node, here);
        options.add(here);
      }
    }
    model.addExactlyOne(options);
  }

  private Sender sender(CpModel model, NetworkConfig network, List<ArcUse> uses) {
    long periodMs = domain.demand().spec().periodMs();
    Sender sender =
        new Sender(
            uses, model.newBoolVar(""), model.newBoolVar(""), model.newIntVar(0, 2 * periodMs, ""));
    List<Literal> options = new ArrayList<>(List.of(sender.sends.not()));
    LinearExprBuilder sendMs = LinearExpr.newBuilder().addTerm(sender.late, periodMs);
    for (ArcUse use : uses) {
      options.add(use.used);
      for (int i = 0; i < use.cells.size(); i++) {
        sendMs.addTerm(use.inCell.get(i), network.slotStartMs(use.cells.get(i).slot()));
      }
    }
    model.addExactlyOne(options);
    model.addImplication(sender.late, sender.sends);
    model.addEquality(sender.startMs, sendMs);
    return sender;
  }
}
