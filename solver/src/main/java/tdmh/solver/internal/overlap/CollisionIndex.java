package tdmh.solver.internal.overlap;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;

/** Keeps an exact list of the hops that collide, which a {@link PenaltyTable} only weighs. */
public final class CollisionIndex<T extends Occupant<T>> {
  private static final int STEPS_PER_COMPARISON = 4;

  private record PlacedHop<T>(T owner, int period, int arc, int slot, int offset) {}

  private final ConflictModel conflicts;
  private final PenaltyTable penalties;
  private final IntConsumer onCollision;
  private final List<T> colliding = new ArrayList<>();

  /** Periods are whole tiles, so hops meet only if they have the same place in the tile. */
  private final List<List<PlacedHop<T>>> hopsByPlace;

  private int collisions;
  private long steps;

  /** Each new collision is reported by the arcs of its two hops. */
  public CollisionIndex(Instance instance, PenaltyTable penalties, IntConsumer onCollision) {
    this.penalties = penalties;
    this.onCollision = onCollision;
    conflicts = instance.conflicts();
    hopsByPlace =
        IntStream.range(0, instance.network().slotsPerTile())
            .<List<PlacedHop<T>>>mapToObj(place -> new ArrayList<>())
            .toList();
  }

  public long steps() {
    return steps;
  }

  /** The pairs of hops that collide. */
  public int collisions() {
    return collisions;
  }

  public List<T> colliding() {
    return colliding;
  }

  /** The table must hold all paths of the other occupants, since a free hop is not compared. */
  public void add(T owner, ScheduledPath path) {
    Period period = owner.period();
    for (int hop = 0; hop < path.hops(); hop++) {
      PlacedHop<T> placed =
          new PlacedHop<>(owner, period.index(), path.arc(hop), path.slot(hop), path.offset(hop));
      List<PlacedHop<T>> others = hopsAt(placed.slot);
      if (penalties.penalty(period, placed.slot % period.slots(), placed.arc, placed.offset) > 0) {
        findCollisions(placed, others);
      }
      others.add(placed);
    }
  }

  /** Takes out an occupant, given all its paths. */
  public void remove(T owner, List<ScheduledPath> paths) {
    for (ScheduledPath path : paths) {
      for (int hop = 0; hop < path.hops(); hop++) {
        List<PlacedHop<T>> hops = hopsAt(path.slot(hop));
        int at = hops.size() - 1;
        while (hops.get(at).owner != owner) {
          at--;
        }
        steps += hops.size() - at;
        hops.remove(at);
      }
    }
    for (T rival : owner.rivals()) {
      rival.rivals().remove(owner);
      if (!rival.collides()) {
        colliding.remove(rival);
      }
    }
    if (owner.collides()) {
      collisions -= owner.rivals().size();
      owner.rivals().clear();
      colliding.remove(owner);
    }
  }

  private void findCollisions(PlacedHop<T> hop, List<PlacedHop<T>> others) {
    for (PlacedHop<T> other : others) {
      if (other.owner != hop.owner
          && (hop.slot - other.slot) % penalties.commonSlots(hop.period, other.period) == 0
          && conflicts.conflict(hop.arc, hop.offset, other.arc, other.offset)) {
        addRival(hop, other.owner);
        addRival(other, hop.owner);
        collisions++;
      }
    }
    steps += (long) STEPS_PER_COMPARISON * others.size();
  }

  private void addRival(PlacedHop<T> hop, T rival) {
    if (!hop.owner.collides()) {
      colliding.add(hop.owner);
    }
    hop.owner.rivals().add(rival);
    onCollision.accept(hop.arc);
  }

  private List<PlacedHop<T>> hopsAt(int slot) {
    return hopsByPlace.get(slot % hopsByPlace.size());
  }
}
