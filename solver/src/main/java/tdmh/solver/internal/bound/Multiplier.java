package tdmh.solver.internal.bound;

/**
 * A Lagrange multiplier: a price for each unit used of one capacity.
 *
 * @param price in units of weight; never negative
 */
public record Multiplier(Capacity capacity, double price) {}
