package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.DecisionStrategyProto;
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
import java.util.Optional;
import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.cpsat.SlotDomains.Cell;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.NodeLimits;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;

/**
 * A small CP-SAT model that admits groups on a few {@link CandidateRoutes} and {@link
 * CandidateCells} each, while all other streams stay in place. It maximises the worth of the groups
 * less the price of their routes. CP-SAT branches on the groups in the order in which they were
 * added, on their scarcest hops first, and on cheap cells first.
 *
 * <p>Its solutions are valid. It leaves out most schedules, so it yields no bound of any kind.
 */
final class CandidateRouteModel {
  /** CP-SAT needs whole coefficients; the price of a typical hop becomes this. */
  private static final double UNITS_PER_PRICE = 8;

  private static final double LARGEST_COEFFICIENT = 1e9;

  private final CpModel model = CpSatRunner.newModel();
  private final Plan fixed;
  private final Instance instance;
  private final CandidateRoutes prices;
  private final List<CandidateVariables> candidates = new ArrayList<>();
  private final List<IntVar> branchingOrder = new ArrayList<>();
  private final Map<BoolVar, Double> gains = new LinkedHashMap<>();

  /** The choices of one stream. Its routes are tried in the order given. */
  record Offer(Demand demand, List<Placement> routes, CandidateCells cells) {}

  /** {@code fixed} holds the streams that keep their places. */
  CandidateRouteModel(Plan fixed, CandidateRoutes prices) {
    this.fixed = fixed;
    this.prices = prices;
    instance = fixed.task().instance();
  }

  /** Lets a group in, with an offer for each of its streams. */
  void add(DemandGroup group, double worth, List<Offer> offers) {
    BoolVar admitted = model.newBoolVar("");
    branchingOrder.add(admitted);
    gains.put(admitted, worth);
    Map<Demand, ChainConstraint.Span> spans = new HashMap<>();
    for (Offer offer : offers) {
      List<CandidateVariables> own = addStream(offer, admitted);
      StreamSpec spec = offer.demand.spec();
      if (!group.chains().isEmpty() || spec.deadlineMs() < spec.periodMs()) {
        spans.put(offer.demand, addSpan(offer, own, admitted));
      }
    }
    for (DemandChain chain : group.chains()) {
      ChainConstraint.post(model, chain.spec(), chain.demands().stream().map(spans::get).toList());
    }
  }

  /** The fixed streams and the groups that CP-SAT admitted; empty if it found no solution. */
  Optional<Plan> solve(Budget budget, long seed) {
    postConflicts();
    postNodeLimits();
    model.addDecisionStrategy(
        branchingOrder,
        DecisionStrategyProto.VariableSelectionStrategy.CHOOSE_FIRST,
        DecisionStrategyProto.DomainReductionStrategy.SELECT_MAX_VALUE);
    model.maximize(gain());
    CpSatRunner.Answer answer = CpSatRunner.solveSmall(model, budget, seed);
    return answer.hasSolution() ? Optional.of(read(answer.solver())) : Optional.empty();
  }

  private LinearExprBuilder gain() {
    double largest = gains.values().stream().mapToDouble(Math::abs).max().orElse(1);
    double scale = Math.min(UNITS_PER_PRICE, LARGEST_COEFFICIENT / largest);
    LinearExprBuilder sum = LinearExpr.newBuilder();
    gains.forEach((chosen, gain) -> sum.addTerm(chosen, (long) Math.ceil(gain * scale)));
    return sum;
  }

  private List<CandidateVariables> addStream(Offer offer, BoolVar admitted) {
    List<CandidateVariables> own = new ArrayList<>();
    List<Literal> options = new ArrayList<>(List.of(admitted.not()));
    for (Placement routes : offer.routes) {
      List<List<List<Cell>>> cells =
          routes.paths().stream()
              .map(
                  path ->
                      IntStream.range(0, path.hops())
                          .mapToObj(hop -> offer.cells.of(path.arcs(), hop))
                          .toList())
              .toList();
      if (cells.stream().flatMap(List::stream).noneMatch(List::isEmpty)) {
        CandidateVariables candidate =
            new CandidateVariables(model, instance, offer.demand, routes, cells);
        own.add(candidate);
        options.add(candidate.taken());
        gains.put(candidate.taken(), -prices.price(offer.demand, routes));
        branchingOrder.add(candidate.taken());
        candidate.paths().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(hop -> -prices.price(hop.arc())))
            .forEach(hop -> branchingOrder.addAll(hop.inCell()));
      }
    }
    model.addExactlyOne(options);
    candidates.addAll(own);
    return own;
  }

  /** Without a deadline or a chain none is needed, because the window is at most a period long. */
  private ChainConstraint.Span addSpan(
      Offer offer, List<CandidateVariables> own, BoolVar admitted) {
    NetworkConfig network = instance.network();
    SlotWindow window = offer.cells.window();
    long firstMs = network.slotStartMs(window.first());
    long lastMs = network.slotStartMs(window.first() + window.count());
    IntVar startMs = model.newIntVar(firstMs, lastMs, "");
    IntVar endMs = model.newIntVar(firstMs, lastMs, "");
    IntVar latencyMs = model.newIntVar(0, offer.demand.spec().deadlineMs(), "");
    model.addEquality(LinearExpr.newBuilder().add(startMs).add(latencyMs), endMs);
    own.forEach(candidate -> candidate.confine(model, network, startMs, endMs));
    return new ChainConstraint.Span(offer.demand, admitted, startMs, latencyMs);
  }

  private void postConflicts() {
    TransmissionVariables transmissions = new TransmissionVariables(model, instance);
    for (CandidateVariables candidate : candidates) {
      Demand demand = candidate.demand();
      for (int path = 0; path < candidate.paths().size(); path++) {
        int destination = demand.destinationOf(candidate.routes().paths().get(path));
        for (CandidateVariables.HopChoice hop : candidate.paths().get(path)) {
          transmissions.add(demand, destination, hop.arc(), hop.cells(), hop.inCell());
        }
      }
    }
    UniqueSenderReceiverConstraint.post(transmissions, instance.conflicts());
    InterferenceConstraint.post(transmissions, instance.conflicts());
  }

  /** Hops that might share a multicast frame count one by one, which errs on the safe side. */
  private void postNodeLimits() {
    NodeLimits limits = instance.limits();
    Mesh mesh = instance.mesh();
    for (int node : limits.limitedNodes()) {
      LinearExprBuilder cells = LinearExpr.newBuilder();
      LinearExprBuilder slots = LinearExpr.newBuilder();
      for (CandidateVariables candidate : candidates) {
        long hops =
            candidate
                .routes()
                .arcs()
                .filter(arc -> mesh.tail(arc) == node || mesh.head(arc) == node)
                .count();
        cells.addTerm(candidate.taken(), hops);
        slots.addTerm(candidate.taken(), hops * candidate.demand().repetitions());
      }
      model.addLessOrEqual(cells, limits.maxCells(node) - fixed.cells(node));
      model.addLessOrEqual(slots, limits.maxRadioSlots(node) - fixed.radioSlots(node));
    }
  }

  /** Delivery is checked exactly here, since hops that share a frame may deliver less. */
  private Plan read(CpSolver solution) {
    Plan plan = fixed.copy();
    List<Demand> falling = new ArrayList<>();
    for (CandidateVariables candidate : candidates) {
      if (solution.booleanValue(candidate.taken())) {
        Placement placement = candidate.read(solution);
        plan.set(candidate.demand(), placement);
        if (!instance.delivers(candidate.demand(), placement.paths())) {
          falling.addAll(instance.groupOf(candidate.demand()).demands());
        }
      }
    }
    falling.forEach(demand -> plan.set(demand, null));
    return plan;
  }
}
