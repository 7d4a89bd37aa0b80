package tdmh.solver.internal.overlap;

import java.util.ArrayList;
import java.util.List;
import tdmh.solver.internal.model.Period;

/**
 * What a {@link CollisionIndex} holds: hops of one period, which never count as colliding with each
 * other.
 */
public class Occupant<T extends Occupant<T>> {
  private final Period period;
  private final List<T> rivals = new ArrayList<>();

  protected Occupant(Period period) {
    this.period = period;
  }

  public final Period period() {
    return period;
  }

  /** Those that it collides with, once for each pair of hops. Only the index may change them. */
  public final List<T> rivals() {
    return rivals;
  }

  public final boolean collides() {
    return !rivals.isEmpty();
  }
}
