package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.cpsat.SlotDomains.Cell;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * The variables of one stream on one of its {@link CandidateRoutes}: whether it takes these routes,
 * and the cell of each hop. The order of hops is held by clauses alone: a hop's cell needs an
 * earlier cell of the hop before it, and a later cell of the hop after it.
 */
final class CandidateVariables {
  /** One hop; {@code inCell} runs parallel to {@code cells}. */
  record HopChoice(int arc, List<Cell> cells, List<BoolVar> inCell) {}

  private final Demand demand;
  private final Placement routes;
  private final BoolVar taken;
  private final List<List<HopChoice>> paths = new ArrayList<>();

  /** {@code cells} lists the cells on offer for each path and hop. */
  CandidateVariables(
      CpModel model,
      Instance instance,
      Demand demand,
      Placement routes,
      List<List<List<Cell>>> cells) {
    this.demand = demand;
    this.routes = routes;
    taken = model.newBoolVar("");
    for (int index = 0; index < cells.size(); index++) {
      List<HopChoice> hops = new ArrayList<>();
      for (List<Cell> offered : cells.get(index)) {
        List<BoolVar> inCell = offered.stream().map(cell -> model.newBoolVar("")).toList();
        List<Literal> options = new ArrayList<>(inCell);
        options.add(taken.not());
        model.addExactlyOne(options);
        hops.add(new HopChoice(routes.paths().get(index).arc(hops.size()), offered, inCell));
        if (hops.size() > 1) {
          order(model, hops.get(hops.size() - 2), hops.get(hops.size() - 1));
        }
      }
      paths.add(hops);
    }
    for (int one = 0; one < paths.size(); one++) {
      for (int other = 0; other < paths.size(); other++) {
        if (one != other) {
          orderBetweenPaths(model, instance, one, other);
        }
      }
    }
  }

  Demand demand() {
    return demand;
  }

  Placement routes() {
    return routes;
  }

  BoolVar taken() {
    return taken;
  }

  /** The hops of each path, in the order of {@link #routes}. */
  List<List<HopChoice>> paths() {
    return paths;
  }

  /** If these routes are taken, every hop lies between the two times. */
  void confine(CpModel model, NetworkConfig network, IntVar startMs, IntVar endMs) {
    for (List<HopChoice> hops : paths) {
      HopChoice first = hops.get(0);
      for (int i = 0; i < first.cells.size(); i++) {
        model
            .addLessOrEqual(startMs, network.slotStartMs(first.cells.get(i).slot()))
            .onlyEnforceIf(first.inCell.get(i));
      }
      HopChoice last = hops.get(hops.size() - 1);
      for (int i = 0; i < last.cells.size(); i++) {
        model
            .addGreaterOrEqual(
                endMs, network.slotStartMs(last.cells.get(i).slot()) + network.slotMs())
            .onlyEnforceIf(last.inCell.get(i));
      }
    }
  }

  /** The placement in a solution that takes these routes. */
  Placement read(CpSolver solution) {
    List<ScheduledPath> placed = new ArrayList<>();
    for (List<HopChoice> hops : paths) {
      List<Cell> cells = hops.stream().map(hop -> cellOf(hop, solution)).toList();
      placed.add(
          new ScheduledPath(
              routes.paths().get(placed.size()).arcs(),
              cells.stream().mapToInt(Cell::slot).toArray(),
              cells.stream().mapToInt(Cell::offset).toArray()));
    }
    return Placement.normalised(placed, demand.period());
  }

  /**
   * Copies on one route are interchangeable, so the first makes each hop first. Where delivery
   * counts on merged copies, a hop into a node also stays before the hops out of it that it fed.
   */
  private void orderBetweenPaths(CpModel model, Instance instance, int one, int other) {
    ScheduledPath path = routes.paths().get(one);
    ScheduledPath otherPath = routes.paths().get(other);
    boolean twins = Arrays.equals(path.arcs(), otherPath.arcs());
    boolean merges = PathDomain.mergesCopies(instance, demand.spec());
    Mesh mesh = instance.mesh();
    for (int hop = 0; hop < path.hops(); hop++) {
      for (int otherHop = 0; otherHop < otherPath.hops(); otherHop++) {
        boolean feeds = merges && mesh.head(path.arc(hop)) == mesh.tail(otherPath.arc(otherHop));
        if ((feeds || (twins && hop == otherHop)) && path.slot(hop) < otherPath.slot(otherHop)) {
          order(model, paths.get(one).get(hop), paths.get(other).get(otherHop));
        }
      }
    }
  }

  private static void order(CpModel model, HopChoice before, HopChoice after) {
    requireSupport(model, before, after, 1);
    requireSupport(model, after, before, -1);
  }

  /** Each cell of the hop needs a cell of the other hop in this direction of time. */
  private static void requireSupport(CpModel model, HopChoice hop, HopChoice other, int direction) {
    for (int i = 0; i < hop.cells.size(); i++) {
      List<Literal> clause = new ArrayList<>();
      for (int j = 0; j < other.cells.size(); j++) {
        if (direction * (other.cells.get(j).slot() - hop.cells.get(i).slot()) > 0) {
          clause.add(other.inCell.get(j));
        }
      }
      if (clause.size() < other.cells.size()) {
        clause.add(hop.inCell.get(i).not());
        model.addBoolOr(clause);
      }
    }
  }

  private static Cell cellOf(HopChoice hop, CpSolver solution) {
    int at = 0;
    while (!solution.booleanValue(hop.inCell.get(at))) {
      at++;
    }
    return hop.cells.get(at);
  }
}
