package tdmh.solver.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Track;

/**
 * The move of the local search. One stream is forced in; those it collides with are taken out and
 * forced in again in turn, each harder to push aside than before. The best state on the way is kept
 * if annealing accepts it, and everything after that state is undone.
 */
final class EjectionChains {
  /** A chain with more streams than this waiting has run away and will not close. */
  private static final int LONGEST_QUEUE = 40;

  private record Change(Demand demand, @Nullable Placement before) {}

  private record Ejected(Demand demand, List<Track> former, double urgency) {}

  private final Timetable timetable;
  private final Inserter inserter;
  private final SplittableRandom random;
  private final int[] insertions;
  private final List<Change> journal = new ArrayList<>();

  EjectionChains(Timetable timetable, Inserter inserter, SplittableRandom random) {
    this.timetable = timetable;
    this.inserter = inserter;
    this.random = random;
    insertions = new int[timetable.plan().task().demands().size()];
  }

  /** Runs one chain; {@code interrupted} is asked between insertions. */
  void run(Judge.Opening opening, Judge judge, BooleanSupplier interrupted) {
    double toBeat =
        judge.energy(timetable.plan())
            - judge.temperature() * StrictMath.log(1 - random.nextDouble());
    int keep = 0;
    journal.clear();
    PriorityQueue<Ejected> queue =
        new PriorityQueue<>(Comparator.comparingDouble(ejected -> -ejected.urgency));
    takeOut(opening.seed(), judge);
    queue.add(new Ejected(opening.seed(), opening.tracks(), 0));
    for (int link = 0;
        link < opening.links()
            && !queue.isEmpty()
            && queue.size() <= LONGEST_QUEUE
            && !interrupted.getAsBoolean();
        link++) {
      Ejected next = queue.remove();
      Placement placement = inserter.find(next.demand, next.former, judge.tariff(), true);
      if (placement == null) {
        continue;
      }
      for (Demand other : timetable.inTheWay(next.demand, placement)) {
        Placement former = Objects.requireNonNull(takeOut(other, judge));
        queue.add(new Ejected(other, former.tracks(), judge.urgency(other)));
      }
      journal.add(new Change(next.demand, null));
      timetable.place(next.demand, placement, ++insertions[next.demand.index()]);
      judge.changed(next.demand, null, placement);
      double energy = judge.energy(timetable.plan());
      if (energy < toBeat) {
        toBeat = energy;
        keep = journal.size();
      }
    }
    undoAfter(keep, judge);
  }

  private @Nullable Placement takeOut(Demand demand, Judge judge) {
    Placement before = timetable.remove(demand);
    journal.add(new Change(demand, before));
    judge.changed(demand, before, null);
    return before;
  }

  /** Every stream that was touched is placed afresh, which also resets its penalty. */
  private void undoAfter(int keep, Judge judge) {
    Map<Demand, Optional<Placement>> targets = new LinkedHashMap<>();
    for (Change change : journal.subList(keep, journal.size())) {
      targets.putIfAbsent(change.demand, Optional.ofNullable(change.before));
    }
    for (Change change : journal.subList(0, keep)) {
      targets.putIfAbsent(change.demand, Optional.ofNullable(timetable.plan().get(change.demand)));
    }
    targets.forEach(
        (demand, target) -> {
          judge.changed(demand, timetable.remove(demand), target.orElse(null));
          insertions[demand.index()] = 0;
          target.ifPresent(placement -> timetable.place(demand, placement, 0));
        });
  }
}
