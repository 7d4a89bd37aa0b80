package tdmh.solver.internal.bound;

import java.util.BitSet;

/**
 * A price on the slots of one bottleneck.
 *
 * @param arcs arcs of which no two can share a slot
 * @param price what one of the pool's slots is worth there, in units of weight; never negative
 */
public record CliqueMultiplier(BitSet arcs, SlotPool pool, double price) {}
