package tdmh.solver.internal.localsearch;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * What is known when a round of search begins. It does not change during the round.
 *
 * @param candidates the streams worth trying
 * @param witnesses places that hard streams have with the network to themselves
 * @param dualPrices the bound's price for each arc; empty if there is none yet
 * @param leastLatencyMs for each stream that has one, a latency that cannot be beaten
 * @param goal whether a plan is so good that searching on is pointless
 */
public record SearchContext(
    List<Demand> candidates,
    Map<Demand, List<ScheduledPath>> witnesses,
    List<Double> dualPrices,
    Map<Demand, Long> leastLatencyMs,
    Predicate<Plan> goal) {}
