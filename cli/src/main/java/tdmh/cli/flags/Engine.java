package tdmh.cli.flags;

import tdmh.models.Scheduler;
import tdmh.solver.AutoScheduler;
import tdmh.solver.CpSatScheduler;
import tdmh.solver.GreedyScheduler;
import tdmh.support.Spelling;
import tdmh.support.WorkLimits;

/** The engines that {@code --engine} can name. */
public enum Engine {
  AUTO,
  CPSAT,
  GREEDY;

  /** The default work limit of a master's solves. */
  public static final int QUICK_WORK_UNITS = WorkLimits.QUICK_UNITS;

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
