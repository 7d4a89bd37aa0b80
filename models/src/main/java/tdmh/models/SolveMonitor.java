package tdmh.models;

import java.math.BigDecimal;

/** Watches a solve and may end it early. Called from any thread, so it must be thread-safe. */
public interface SolveMonitor {
  /** Watches nothing and never stops a solve. */
  SolveMonitor NONE = new SolveMonitor() {};

  /** Called when the best schedule, or the bound on the weight that can be admitted, improves. */
  default void onProgress(int streamsAdmitted, BigDecimal weightAdmitted, BigDecimal weightBound) {}

  /** Polled often. Once true, the scheduler returns its best schedule so far. */
  default boolean shouldStop() {
    return false;
  }
}
