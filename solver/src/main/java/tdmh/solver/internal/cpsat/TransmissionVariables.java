package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.models.Mac;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.support.Arithmetic;

/**
 * Indexes a model's slot variables by arc, and posts the constraint that a clique of arcs has at
 * most one transmission at a time. Hops of a multicast stream that make one frame count as one.
 */
final class TransmissionVariables {
  /** Slots are listed one by one while their common period is at most this many of the longest. */
  private static final int LISTED_PERIODS = 4;

  private record Use(PathDomain path, PathVariables.ArcUse variables) {}

  /** Hops for different destinations with the same frame are one transmission. */
  private record Frame(Demand stream, int senderOrArc, SlotDomains.Cell cell) {}

  private final CpModel model;
  private final Instance instance;
  private final Map<Integer, List<Use>> usesByArc = new HashMap<>();
  private final Map<List<List<Literal>>, Literal> sharedFrames = new HashMap<>();

  TransmissionVariables(CpModel model, Instance instance, List<StreamVariables> streams) {
    this.model = model;
    this.instance = instance;
    for (StreamVariables stream : streams) {
      for (PathVariables path : stream.paths()) {
        for (PathVariables.ArcUse use : path.arcs()) {
          usesByArc
              .computeIfAbsent(use.arc(), arc -> new ArrayList<>())
              .add(new Use(path.domain(), use));
        }
      }
    }
  }

  boolean isUsed(int arc) {
    return usesByArc.containsKey(arc);
  }

  /** In no slot, over all repetitions, is more than one transmission on these arcs active. */
  void atMostOneAtATime(IntStream arcs) {
    atMostOneAtATime(usesOf(arcs), offset -> true);
  }

  /**
   * Like {@link #atMostOneAtATime(IntStream)}, but transmissions on different offsets may overlap.
   */
  void atMostOneOnEachOffset(IntStream arcs) {
    List<Use> uses = usesOf(arcs);
    IntStream.range(0, instance.network().channels().size())
        .forEach(chosen -> atMostOneAtATime(uses, offset -> offset == chosen));
  }

  private List<Use> usesOf(IntStream arcs) {
    return arcs.distinct()
        .boxed()
        .flatMap(arc -> usesByArc.getOrDefault(arc, List.of()).stream())
        .toList();
  }

  /** For each period and each slot of it, a literal for each transmission. */
  private Map<Integer, Map<Integer, List<Literal>>> transmissions(
      List<Use> uses, IntPredicate onOffset) {
    Map<Integer, Map<Integer, List<Literal>>> byPeriod = new TreeMap<>();
    BiFunction<Demand, SlotDomains.Cell, List<Literal>> listOf =
        (stream, cell) ->
            byPeriod
                .computeIfAbsent(stream.period().slots(), unused -> new TreeMap<>())
                .computeIfAbsent(cell.slot(), unused -> new ArrayList<>());
    Map<Frame, Map<PathDomain, List<Literal>>> frames = new LinkedHashMap<>();
    for (Use use : uses) {
      Demand stream = use.path.demand();
      int arc = use.variables.arc();
      int senderOrArc = instance.network().mac() == Mac.TSCH ? arc : instance.mesh().tail(arc);
      for (int i = 0; i < use.variables.cells().size(); i++) {
        SlotDomains.Cell cell = use.variables.cells().get(i);
        if (onOffset.test(cell.offset())) {
          List<Literal> literals =
              stream.spec().isMulticast()
                  ? frames
                      .computeIfAbsent(
                          new Frame(stream, senderOrArc, cell), unused -> new LinkedHashMap<>())
                      .computeIfAbsent(use.path, unused -> new ArrayList<>())
                  : listOf.apply(stream, cell);
          literals.add(use.variables.inCell().get(i));
        }
      }
    }
    frames.forEach(
        (frame, hops) ->
            listOf.apply(frame.stream, frame.cell).addAll(asOneFrame(List.copyOf(hops.values()))));
    return byPeriod;
  }

  /** A frame is sent if any of its hops is, and it holds at most one hop for each destination. */
  private List<Literal> asOneFrame(List<List<Literal>> hopsByDestination) {
    if (hopsByDestination.size() == 1) {
      return hopsByDestination.get(0);
    }
    return List.of(
        sharedFrames.computeIfAbsent(
            hopsByDestination,
            unused -> {
              BoolVar sent = model.newBoolVar("");
              hopsByDestination.forEach(hops -> excludeWith(sent.not(), hops));
              return sent;
            }));
  }

  private void atMostOneAtATime(List<Use> uses, IntPredicate onOffset) {
    Map<Integer, Map<Integer, List<Literal>>> byPeriod = transmissions(uses, onOffset);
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
