package tdmh.solver.internal.bound;

import java.util.BitSet;

/**
 * A Lagrange multiplier: a price for each slot used in one clique, which is a set of arcs of which
 * no two can share a slot.
 *
 * @param arcs arcs of which no two can share a slot
 * @param price what one of the pool's slots is worth there, in units of weight; never negative
 */
public record CliqueMultiplier(BitSet arcs, SlotPool pool, double price) {}
