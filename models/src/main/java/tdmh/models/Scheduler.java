package tdmh.models;

/** Turns a problem into a schedule. */
@FunctionalInterface
public interface Scheduler {
  /**
   * A valid schedule that lists each stream once: with all that it asked for, or rejected with a
   * reason. When a limit runs out, it is the best one found so far.
   */
  Schedule schedule(Problem problem, SolveOptions options);
}
