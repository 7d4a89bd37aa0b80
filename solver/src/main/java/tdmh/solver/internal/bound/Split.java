package tdmh.solver.internal.bound;

import java.util.List;
import tdmh.solver.internal.model.DemandGroup;

/** Two assumptions, of which every valid schedule keeps at least one. */
sealed interface Split {
  List<Assumption> branches();

  /** At most this many of the groups are admitted, or more are. */
  record OnAdmission(List<DemandGroup> groups, int atMost) implements Split {
    @Override
    public List<Assumption> branches() {
      return List.of(
          new Assumption.GroupLimit(groups, 1, atMost),
          new Assumption.GroupLimit(groups, -1, -(atMost + 1L)));
    }
  }

  /** A period holds at most this many places in the tile, or more. */
  record OnPlaces(TilePlaces places, int atMost) implements Split {
    @Override
    public List<Assumption> branches() {
      return List.of(
          new Assumption.HopLimit(places.own(atMost)),
          new Assumption.HopLimit(places.rivals(atMost + 1)));
    }
  }
}
