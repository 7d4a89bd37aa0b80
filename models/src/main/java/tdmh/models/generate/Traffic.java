package tdmh.models.generate;

/** Which nodes generated streams join. */
public enum Traffic {
  /** Three streams in four go to the master, and the others come from it. */
  GATEWAY,
  /** Any two nodes. */
  P2P
}
