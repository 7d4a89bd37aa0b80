package tdmh.solver.internal.latency;

import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * The slots that a path may use, and what its two ends add to the latency.
 *
 * @param freeFromMs starting before this time costs {@code perEarlyMs} for each millisecond
 * @param freeUntilMs a last slot that starts after this time costs {@code perLateMs} for each
 */
record SpanCosts(
    int firstSlot,
    int lastSlot,
    long freeFromMs,
    long freeUntilMs,
    double perEarlyMs,
    double perLateMs) {
  /** Without the slots in which the start or the end alone would cost more than this. */
  SpanCosts upTo(double costMs, Instance instance) {
    NetworkConfig network = instance.network();
    double earliestMs =
        Math.max(
            (double) network.slotStartMs(firstSlot), (double) freeFromMs - costMs / perEarlyMs);
    double latestMs =
        Math.min((double) network.slotStartMs(lastSlot), (double) freeUntilMs + costMs / perLateMs);
    return new SpanCosts(
        instance.firstSlotFrom((long) earliestMs),
        instance.lastSlotBy((long) latestMs + network.slotMs()),
        freeFromMs,
        freeUntilMs,
        perEarlyMs,
        perLateMs);
  }

  double of(ScheduledPath path, NetworkConfig network) {
    return perEarlyMs * (double) Math.max(0, freeFromMs - network.slotStartMs(path.firstSlot()))
        + perLateMs * (double) Math.max(0, network.slotStartMs(path.lastSlot()) - freeUntilMs);
  }
}
