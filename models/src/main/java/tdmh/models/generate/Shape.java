package tdmh.models.generate;

/** The kinds of topology that {@link ProblemGenerator} makes. Node 0 is the master. */
public enum Shape {
  /** Rings of a hexagonal lattice around the master; a node has up to six neighbours. */
  HEX,
  /** A chain with the master at one end. */
  LINE,
  /** Every node hears the master and no other. */
  STAR,
  /** Rows of a square lattice with the master in a corner; a node has up to four neighbours. */
  GRID,
  /** Nodes scattered around the master, with links that weaken with distance. Always connected. */
  RANDOM
}
