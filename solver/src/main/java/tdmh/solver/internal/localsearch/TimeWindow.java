package tdmh.solver.internal.localsearch;

/**
 * When a stream may run, given where the other streams of its chains are.
 *
 * @param firstSlot the first slot on offer, which lies in the second period
 * @param lastSlot the last slot on offer
 * @param waitFrom the slot from which a chain waits for this stream, if the stream before is placed
 * @param waitUntil the slot up to which a chain waits after it, if the stream after is placed
 * @param maxSpanMs the greatest latency that the stream may have
 */
record TimeWindow(int firstSlot, int lastSlot, int waitFrom, int waitUntil, int maxSpanMs) {
  /** Any slots, within this latency. */
  static TimeWindow anywhere(int maxSpanMs) {
    return new TimeWindow(0, Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MIN_VALUE, maxSpanMs);
  }

  boolean isBounded() {
    return lastSlot != Integer.MAX_VALUE;
  }
}
