package tdmh.cli.flags;

import tdmh.models.Scheduler;
import tdmh.solver.AutoScheduler;
import tdmh.solver.CpSatScheduler;
import tdmh.solver.GreedyScheduler;
import tdmh.support.Spelling;

/** The engines that {@code --engine} can name. */
public enum Engine {
  AUTO,
  CPSAT,
  GREEDY;

  /**
   * The most work that {@code auto} does without a native library: the limit of unattended solves.
   */
  public static final int QUICK_WORK_UNITS = 200;

  public Scheduler scheduler() {
    return switch (this) {
      case AUTO -> new AutoScheduler();
      case CPSAT -> new CpSatScheduler();
      case GREEDY -> new GreedyScheduler();
    };
  }

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
