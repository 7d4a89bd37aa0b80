package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * The variables of one stream.
 *
 * @param admitted shared by all streams of its group
 * @param startMs when its first hop starts
 * @param latencyMs at least its latency
 * @param copies for each destination, its paths in the order in which they start
 */
record StreamVariables(
    Demand demand,
    BoolVar admitted,
    IntVar startMs,
    IntVar latencyMs,
    List<List<PathVariables>> copies) {
  static StreamVariables of(
      CpModel model, Instance instance, Demand demand, SlotDomains domains, BoolVar admitted) {
    int periodMs = demand.spec().periodMs();
    IntVar latencyMs = model.newIntVar(0, periodMs, "");
    List<List<PathVariables>> copies = new ArrayList<>();
    for (PathDomain domain : PathDomain.allOf(instance, demand)) {
      List<PathVariables> paths = new ArrayList<>();
      for (int copy = 0; copy < domains.copies(domain); copy++) {
        BoolVar exists = admitted;
        if (copy >= demand.spec().redundancy().copies()) {
          exists = model.newBoolVar("");
          model.addImplication(exists, paths.get(copy - 1).exists());
        }
        paths.add(new PathVariables(model, instance, domain, domains, exists));
      }
      copies.add(paths);
    }
    IntVar startMs = copies.get(0).get(0).startMs();
    if (copies.size() > 1) {
      startMs = model.newIntVar(0, periodMs, "");
      model.addMinEquality(startMs, copies.stream().map(paths -> paths.get(0).startMs()).toList());
    }
    return new StreamVariables(demand, admitted, startMs, latencyMs, copies);
  }

  /** The paths to all destinations. */
  List<PathVariables> paths() {
    return copies.stream().flatMap(List::stream).toList();
  }

  ChainConstraint.Span span() {
    return new ChainConstraint.Span(demand, admitted, startMs, latencyMs);
  }

  void addTo(TransmissionVariables transmissions) {
    for (int destination = 0; destination < copies.size(); destination++) {
      for (PathVariables path : copies.get(destination)) {
        for (PathVariables.ArcUse use : path.arcs()) {
          transmissions.add(demand, destination, use.arc(), use.cells(), use.inCell());
        }
      }
    }
  }

  /** The paths that exist in a solution; none if the stream is not admitted. */
  List<ScheduledPath> read(CpSolver solution) {
    return paths().stream()
        .filter(path -> solution.booleanValue(path.exists()))
        .map(path -> path.read(solution))
        .toList();
  }

  void hint(CpModel model, Mesh mesh, @Nullable Placement placement) {
    for (List<PathVariables> paths : copies) {
      List<ScheduledPath> held = pathsTo(paths.get(0).domain(), mesh, placement);
      for (int copy = 0; copy < paths.size(); copy++) {
        paths.get(copy).hint(model, copy < held.size() ? held.get(copy) : null);
      }
    }
  }

  /** Those of a placement's paths that serve one destination, in the order in which they start. */
  static List<ScheduledPath> pathsTo(PathDomain domain, Mesh mesh, @Nullable Placement placement) {
    return placement == null
        ? List.of()
        : placement.paths().stream()
            .filter(path -> domain.ends().contains(mesh.head(path.arc(path.hops() - 1))))
            .sorted(Comparator.comparingInt(ScheduledPath::firstSlot))
            .toList();
  }
}
