package tdmh.solver.internal.packing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Plan;

/**
 * Chooses streams that together outweigh a plan, those first that are worth most for the price of
 * their cheapest routes. Streams that were tried in vain seem dearer, so that others get a turn.
 */
final class StreamSelection {
  /** At first a stream outside the plan must be this many times cheaper to displace one inside. */
  private static final double FIRST_MARKUP = 2;

  /** With each choice that markup shrinks by this factor, down to 1. */
  private static final double MARKUP_DECAY = 0.85;

  private static final double FAILURE_MARKUP = 1.02;

  private final double[] markups;
  private double outsiderMarkup;

  StreamSelection(int streams) {
    markups = new double[streams];
    forgetFailures();
  }

  void forgetFailures() {
    Arrays.fill(markups, 1);
    outsiderMarkup = FIRST_MARKUP;
  }

  /** For a stream that found no paths even where it may collide: it is chosen last from now on. */
  void setBack(Demand demand) {
    markups[demand.index()] = Double.POSITIVE_INFINITY;
  }

  /** Empty if all the candidates together do not outweigh the plan. */
  List<Demand> beyond(Plan best, List<Demand> candidates, CheapestRoutes prices) {
    double[] pricePerWeight = new double[markups.length];
    for (Demand demand : CheapestRoutes.byDestination(candidates)) {
      List<int[]> routes = prices.forStream(demand);
      double price =
          routes.isEmpty() ? Double.POSITIVE_INFINITY : demand.repetitions() * prices.cost(routes);
      pricePerWeight[demand.index()] =
          price
              / demand.weight()
              * (best.has(demand) ? 1 : outsiderMarkup * markups[demand.index()]);
    }
    List<Demand> chosen = new ArrayList<>(candidates);
    chosen.sort(Comparator.comparingDouble(demand -> pricePerWeight[demand.index()]));
    long surplus = candidates.stream().mapToLong(Demand::weight).sum() - best.weight();
    for (int last = chosen.size() - 1; last >= 0; last--) {
      if (chosen.get(last).weight() < surplus) {
        surplus -= chosen.remove(last).weight();
      }
    }
    chosen.forEach(demand -> markups[demand.index()] *= FAILURE_MARKUP);
    outsiderMarkup = Math.max(1, MARKUP_DECAY * outsiderMarkup);
    return surplus > 0 ? chosen : List.of();
  }
}
