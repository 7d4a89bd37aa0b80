package tdmh.solver.internal.latency;

/**
 * Says how hard the annealing presses against collisions. The share of the groups that may collide
 * falls, and the cost of a collision follows it up and down. So the search does not freeze in the
 * first valid plan, but stays near the border of the valid ones.
 */
final class CoolingSchedule {
  /** The share of the groups that may collide at first, and their number at the end. */
  private static final double FIRST_COLLIDING_SHARE = 0.12;

  private static final double LAST_COLLIDING_GROUPS = 1.8;

  private static final double FIRST_COLLISION_SLOTS = 1.3;
  private static final double LEAST_COLLISION_SLOTS = 0.2;
  static final double MOST_COLLISION_SLOTS = 10;

  /** The most that the cost of a collision changes in a sweep, as a share of it. */
  private static final double COLLISION_COST_RATE = 0.005;

  /** The weights change this much in a cooling, so that a long one changes them slowly. */
  private static final double WEIGHT_RATE_UNITS = 9;

  private static final double FASTEST_WEIGHT_RATE = 0.2;

  /** What any hop costs, for each repetition. */
  static final double HOP_SLOTS = 0.1;

  /**
   * A valid plan is overdue past this share of the cooling, unless the last {@link #RECENT} share
   * had one.
   */
  private static final double LATE = 0.55;

  private static final double RECENT = 0.25;

  /**
   * Until it comes, fewer may collide, collisions and hops cost more, and the weights change
   * faster.
   */
  private static final double OVERDUE_FACTOR = 4;

  private final double units;
  private final int groups;
  private double progress;
  private double lastValidProgress;
  private double collisionSlots = FIRST_COLLISION_SLOTS;

  /** For a cooling of so many groups that lasts this many units. */
  CoolingSchedule(double units, int groups) {
    this.units = units;
    this.groups = groups;
  }

  /** Call this before each sweep. */
  void advance(double doneUnits, int collidingGroups) {
    progress = Math.min(1, doneUnits / units);
    lastValidProgress = collidingGroups == 0 ? progress : lastValidProgress;
    double colliding = (double) collidingGroups / groups;
    double tolerated = toleratedShare();
    collisionSlots *= 1 + COLLISION_COST_RATE * (colliding - tolerated) / (colliding + tolerated);
    collisionSlots =
        Math.max(
            LEAST_COLLISION_SLOTS, Math.min(pressure() * MOST_COLLISION_SLOTS, collisionSlots));
  }

  void follow(CoolingSchedule other) {
    collisionSlots = other.collisionSlots;
    lastValidProgress = other.lastValidProgress;
  }

  double toleratedShare() {
    double last = Math.min(FIRST_COLLIDING_SHARE, LAST_COLLIDING_GROUPS / groups);
    return FIRST_COLLIDING_SHARE
        * StrictMath.pow(last / FIRST_COLLIDING_SHARE, progress)
        / pressure();
  }

  /** What a collision with a group of weight 1 costs, in slots of latency. */
  double collisionSlots() {
    return collisionSlots;
  }

  double hopSlots() {
    return pressure() * HOP_SLOTS;
  }

  double weightRate() {
    return Math.min(FASTEST_WEIGHT_RATE, pressure() * WEIGHT_RATE_UNITS / units);
  }

  boolean isValidPlanOverdue() {
    return progress > LATE && progress - lastValidProgress > RECENT;
  }

  private double pressure() {
    return isValidPlanOverdue() ? OVERDUE_FACTOR : 1;
  }
}
