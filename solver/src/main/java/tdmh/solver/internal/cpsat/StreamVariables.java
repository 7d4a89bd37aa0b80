package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;

/** The variables of one stream. Its paths are numbered in the order in which they start. */
record StreamVariables(
    Demand demand, BoolVar admitted, IntVar latencyMs, List<PathVariables> paths) {
  static StreamVariables of(CpModel model, Instance instance, Demand demand, SlotDomains domains) {
    return new StreamVariables(
        demand,
        model.newBoolVar(""),
        model.newIntVar(0, demand.spec().periodMs(), ""),
        IntStream.range(0, demand.copies())
            .mapToObj(copy -> new PathVariables(model, instance, demand, domains))
            .toList());
  }

  @Nullable Placement read(CpSolver solution) {
    return solution.booleanValue(admitted)
        ? new Placement(paths.stream().map(path -> path.read(solution, demand)).toList())
        : null;
  }

  void hint(CpModel model, @Nullable Placement placement) {
    model.addHint(admitted, placement != null);
    List<ScheduledPath> scheduled =
        placement == null
            ? List.of()
            : placement.paths().stream()
                .sorted(Comparator.comparingInt(ScheduledPath::firstSlot))
                .toList();
    for (int copy = 0; copy < paths.size(); copy++) {
      paths
          .get(copy)
          .hint(model, scheduled.isEmpty() ? null : scheduled.get(copy), demand.period());
    }
  }
}
