package tdmh.solver.internal.overlap;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;

/** Keeps some corridors for each stream, since drawing one takes longer than searching it. */
public final class CorridorPool {
  private static final int PLACES_PER_STREAM = 64;

  /** How many corridors are kept for one destination and partner. */
  private static final int VARIANTS = 6;

  private static final double RENEWAL_CHANCE = 0.01;

  /** A corridor that holds the present route is worth this many draws. */
  private static final int MOST_DRAWS = 4;

  /** About 25 MB. Past this the pool starts again. */
  private static final int MOST_ARCS_HELD = 2_000_000;

  /** A null corridor says that there is no route. */
  private static final class Entry {
    final int destination;
    final int[] partner;
    final @Nullable Corridor corridor;

    Entry(int destination, int[] partner, @Nullable Corridor corridor) {
      this.destination = destination;
      this.partner = partner;
      this.corridor = corridor;
    }
  }

  private final CorridorBuilder builder;
  private final SplittableRandom random;
  private final @Nullable Entry[] entries;
  private CheapestRoutes prices;

  /** Counts the corridors that were replaced too. */
  private int heldArcs;

  /** At first every arc has the same price. */
  public CorridorPool(Instance instance, CorridorWidth width, SplittableRandom random) {
    this.random = random;
    builder = new CorridorBuilder(instance.mesh(), width, random);
    prices = CheapestRoutes.byCost(instance.mesh(), arc -> 1);
    entries = new Entry[instance.demands().size() * PLACES_PER_STREAM];
  }

  public long steps() {
    return builder.steps();
  }

  /** Corridors follow these prices from now on. */
  public void setPrices(CheapestRoutes newPrices) {
    if (!newPrices.equals(prices)) {
      prices = newPrices;
      clear();
    }
  }

  /**
   * A corridor to one destination, if there is a route.
   *
   * @param partner a route from which all must be spatially apart, or an empty one
   * @param present a route that it should hold if it can, or an empty one
   */
  public @Nullable Corridor draw(Demand demand, int destination, int[] partner, int[] present) {
    Corridor corridor = draw(demand, destination, partner);
    for (int draws = 1;
        draws < MOST_DRAWS && corridor != null && !corridor.holds(present);
        draws++) {
      corridor = draw(demand, destination, partner);
    }
    return corridor;
  }

  private @Nullable Corridor draw(Demand demand, int destination, int[] partner) {
    long code =
        ((long) Arrays.hashCode(partner) + destination) * VARIANTS + random.nextInt(VARIANTS);
    int place = demand.index() * PLACES_PER_STREAM + Math.floorMod(code, PLACES_PER_STREAM);
    Entry entry = entries[place];
    if (entry == null
        || entry.destination != destination
        || !Arrays.equals(entry.partner, partner)
        || random.nextDouble() < RENEWAL_CHANCE) {
      entry =
          new Entry(
              destination,
              partner,
              builder.build(demand.graphs().get(destination), prices, partner));
      heldArcs += entry.corridor == null ? 0 : entry.corridor.arcCount();
      if (heldArcs > MOST_ARCS_HELD) {
        clear();
      }
      entries[place] = entry;
    }
    return entry.corridor;
  }

  private void clear() {
    Arrays.fill(entries, null);
    heldArcs = 0;
  }
}
