package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.support.Arithmetic;

/**
 * Indexes a model's slot variables by arc, and posts the constraint that a clique of arcs has at
 * most one transmission in any slot.
 */
final class TransmissionVariables {
  /** Slots are listed one by one while their common period is at most this many of the longest. */
  private static final int LISTED_PERIODS = 4;

  private record Use(int periodSlots, PathVariables.ArcUse variables) {}

  private final CpModel model;
  private final Map<Integer, List<Use>> usesByArc = new HashMap<>();

  TransmissionVariables(CpModel model, List<StreamVariables> streams) {
    this.model = model;
    for (StreamVariables stream : streams) {
      for (PathVariables path : stream.paths()) {
        for (PathVariables.ArcUse use : path.arcs()) {
          usesByArc
              .computeIfAbsent(use.arc(), arc -> new ArrayList<>())
              .add(new Use(stream.demand().period().slots(), use));
        }
      }
    }
  }

  boolean isUsed(int arc) {
    return usesByArc.containsKey(arc);
  }

  /** In no slot, over all repetitions, is more than one transmission on these arcs active. */
  void atMostOneAtATime(IntStream arcs) {
    Map<Integer, Map<Integer, List<Literal>>> byPeriod = new TreeMap<>();
    for (Use use :
        arcs.distinct()
            .boxed()
            .flatMap(arc -> usesByArc.getOrDefault(arc, List.of()).stream())
            .toList()) {
      Map<Integer, List<Literal>> bySlot =
          byPeriod.computeIfAbsent(use.periodSlots, unused -> new TreeMap<>());
      for (int i = 0; i < use.variables.slots().size(); i++) {
        bySlot
            .computeIfAbsent(use.variables.slots().get(i), unused -> new ArrayList<>())
            .add(use.variables.inSlot().get(i));
      }
    }
    long common = byPeriod.keySet().stream().mapToLong(period -> period).reduce(1, Arithmetic::lcm);
    if (byPeriod.keySet().stream().anyMatch(period -> common <= (long) LISTED_PERIODS * period)) {
      slotBySlot(byPeriod, common);
    } else {
      periodByPeriod(byPeriod);
    }
  }

  private void slotBySlot(Map<Integer, Map<Integer, List<Literal>>> byPeriod, long commonSlots) {
    Map<Long, List<Literal>> active = new TreeMap<>();
    byPeriod.forEach(
        (period, bySlot) ->
            bySlot.forEach(
                (slot, literals) -> {
                  for (long at = slot; at < commonSlots; at += period) {
                    active.computeIfAbsent(at, unused -> new ArrayList<>()).addAll(literals);
                  }
                }));
    active.values().forEach(this::atMostOne);
  }

  /**
   * Two periods meet where their slots agree modulo their divisor, so each such class gets one
   * owner.
   */
  private void periodByPeriod(Map<Integer, Map<Integer, List<Literal>>> byPeriod) {
    List<Map.Entry<Integer, Map<Integer, List<Literal>>>> periods =
        List.copyOf(byPeriod.entrySet());
    for (int one = 0; one < periods.size(); one++) {
      periods.get(one).getValue().values().forEach(this::atMostOne);
      for (int other = 0; other < one; other++) {
        int divisor = (int) Arithmetic.gcd(periods.get(one).getKey(), periods.get(other).getKey());
        Map<Integer, BoolVar> owners = new HashMap<>();
        IntFunction<BoolVar> firstOwns =
            slot -> owners.computeIfAbsent(slot % divisor, unused -> model.newBoolVar(""));
        periods
            .get(one)
            .getValue()
            .forEach((slot, literals) -> excludeWith(firstOwns.apply(slot).not(), literals));
        periods
            .get(other)
            .getValue()
            .forEach((slot, literals) -> excludeWith(firstOwns.apply(slot), literals));
      }
    }
  }

  private void excludeWith(Literal rival, List<Literal> literals) {
    atMostOne(Stream.concat(Stream.of(rival), literals.stream()).toList());
  }

  private void atMostOne(List<Literal> literals) {
    if (literals.size() > 1) {
      model.addAtMostOne(literals);
    }
  }
}
