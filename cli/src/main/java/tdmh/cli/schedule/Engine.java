package tdmh.cli.schedule;

import tdmh.models.Scheduler;
import tdmh.models.internal.Spelling;
import tdmh.solver.AutoScheduler;
import tdmh.solver.CpSatScheduler;
import tdmh.solver.GreedyScheduler;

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
