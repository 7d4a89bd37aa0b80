package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.Literal;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import tdmh.models.Mac;
import tdmh.solver.internal.cpsat.SlotDomains.Cell;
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

  private record Use(
      Demand stream, int destination, int arc, List<Cell> cells, List<BoolVar> inCell) {}

  /** Hops for different destinations with the same frame are one transmission. */
  private record Frame(Demand stream, int senderOrArc, Cell cell) {}

  /** Whether a stream sends in a slot of its period, in every repetition. */
  private record Transmission(int period, int slot, Literal sent) {
    static Transmission of(Demand stream, Cell cell, Literal sent) {
      int period = stream.period().slots();
      return new Transmission(period, cell.slot() % period, sent);
    }
  }

  /** Cliques overlap and periods repeat, so the same constraint comes up many times. */
  private final Set<IntBuffer> posted = new HashSet<>();

  private final CpModel model;
  private final Instance instance;
  private final Map<Integer, List<Use>> usesByArc = new HashMap<>();
  private final Map<List<List<Literal>>, Literal> sharedFrames = new HashMap<>();

  TransmissionVariables(CpModel model, Instance instance) {
    this.model = model;
    this.instance = instance;
  }

  /** Adds a hop towards one of a stream's destinations, with a variable for each of its cells. */
  void add(Demand stream, int destination, int arc, List<Cell> cells, List<BoolVar> inCell) {
    usesByArc
        .computeIfAbsent(arc, unused -> new ArrayList<>())
        .add(new Use(stream, destination, arc, cells, inCell));
  }

  /** The arcs that have variables, in rising order. */
  int[] usedArcs() {
    return usesByArc.keySet().stream().mapToInt(arc -> arc).sorted().toArray();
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

  private List<Transmission> transmissions(List<Use> uses, IntPredicate onOffset) {
    List<Transmission> all = new ArrayList<>();
    Map<Frame, Map<Integer, List<Literal>>> frames = new LinkedHashMap<>();
    for (Use use : uses) {
      int senderOrArc =
          instance.network().mac() == Mac.TSCH ? use.arc : instance.mesh().tail(use.arc);
      for (int i = 0; i < use.cells.size(); i++) {
        Cell cell = use.cells.get(i);
        if (!onOffset.test(cell.offset())) {
          continue;
        }
        if (use.stream.isMulticast()) {
          frames
              .computeIfAbsent(
                  new Frame(use.stream, senderOrArc, cell), unused -> new LinkedHashMap<>())
              .computeIfAbsent(use.destination, unused -> new ArrayList<>())
              .add(use.inCell.get(i));
        } else {
          all.add(Transmission.of(use.stream, cell, use.inCell.get(i)));
        }
      }
    }
    frames.forEach(
        (frame, hops) ->
            asOneFrame(List.copyOf(hops.values()))
                .forEach(sent -> all.add(Transmission.of(frame.stream, frame.cell, sent))));
    return all;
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
    List<Transmission> all = transmissions(uses, onOffset);
    long common = 1;
    int longest = 1;
    for (Use use : uses) {
      common = Arithmetic.lcm(common, use.stream.period().slots());
      longest = Math.max(longest, use.stream.period().slots());
    }
    if (common <= (long) LISTED_PERIODS * longest) {
      slotBySlot(all, common);
    } else {
      periodByPeriod(all);
    }
  }

  /** Sorts pairs of slot and transmission, packed into longs because this is the hottest loop. */
  private void slotBySlot(List<Transmission> all, long commonSlots) {
    LongStream.Builder pairs = LongStream.builder();
    for (int index = 0; index < all.size(); index++) {
      for (long at = all.get(index).slot; at < commonSlots; at += all.get(index).period) {
        pairs.add(at << Integer.SIZE | index);
      }
    }
    long[] sorted = pairs.build().toArray();
    Arrays.sort(sorted);
    List<Literal> active = new ArrayList<>();
    for (int i = 0; i < sorted.length; i++) {
      active.add(all.get((int) sorted[i]).sent);
      if (i + 1 == sorted.length || sorted[i + 1] >> Integer.SIZE != sorted[i] >> Integer.SIZE) {
        atMostOne(active);
        active.clear();
      }
    }
  }

  /**
   * Two periods meet where their slots agree modulo their divisor, so each such class gets one
   * owner.
   */
  private void periodByPeriod(List<Transmission> all) {
    Map<Integer, Map<Integer, List<Literal>>> byPeriod = new TreeMap<>();
    for (Transmission each : all) {
      byPeriod
          .computeIfAbsent(each.period, unused -> new TreeMap<>())
          .computeIfAbsent(each.slot, unused -> new ArrayList<>())
          .add(each.sent);
    }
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
    int[] indices = new int[literals.size()];
    Arrays.setAll(indices, at -> literals.get(at).getIndex());
    if (indices.length > 1 && posted.add(IntBuffer.wrap(indices))) {
      model.addAtMostOne(literals);
    }
  }
}
