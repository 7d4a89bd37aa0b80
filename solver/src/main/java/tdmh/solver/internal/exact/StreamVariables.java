package tdmh.solver.internal.exact;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Instance;
import tdmh.solver.internal.core.Mesh;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Track;

/** The variables of one stream. Its paths are numbered in the order in which they start. */
record StreamVariables(
    Demand demand, BoolVar admitted, IntVar latencyMs, List<PathVariables> paths) {
  static StreamVariables of(CpModel model, Instance instance, Demand demand, Scope scope) {
    return new StreamVariables(
        demand,
        model.newBoolVar(""),
        model.newIntVar(0, demand.spec().periodMs(), ""),
        IntStream.range(0, demand.copies())
            .mapToObj(copy -> new PathVariables(model, instance, demand, scope))
            .toList());
  }

  @Nullable Placement read(CpSolver solution, Mesh mesh) {
    return solution.booleanValue(admitted)
        ? new Placement(paths.stream().map(path -> path.read(solution, mesh, demand)).toList())
        : null;
  }

  void hint(CpModel model, @Nullable Placement placement) {
    model.addHint(admitted, placement != null);
    List<Track> tracks =
        placement == null
            ? List.of()
            : placement.tracks().stream()
                .sorted(Comparator.comparingInt(Track::firstSlot))
                .toList();
    for (int copy = 0; copy < paths.size(); copy++) {
      paths.get(copy).hint(model, tracks.isEmpty() ? null : tracks.get(copy), demand.period());
    }
  }
}
