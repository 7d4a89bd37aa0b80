package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

/**
 * A stream that a schedule leaves out.
 *
 * @param reason what stands in its way, for people; may be empty
 * @param cause the kind of obstacle, for programs
 * @param proved whether the reason is a proof; if not, a place was merely not found
 */
public record Rejection(String id, String reason, Cause cause, boolean proved) {
  /** Checks the id. */
  public Rejection {
    id = REQUIRE.name("A stream's id", id.strip());
  }

  /** A rejection that claims nothing beyond its words. */
  public static Rejection of(String id, String reason) {
    return new Rejection(id, reason, Cause.UNSPECIFIED, false);
  }

  /** The kinds of obstacle. Later releases may add more. */
  public enum Cause {
    UNSPECIFIED,
    NO_ROUTE,
    NO_DISJOINT_ROUTES,
    DEADLINE,
    DELIVERY,
    SATURATED,
    /** A chain's deadline cannot be met, or another stream of its chains is impossible. */
    CHAIN,
    /** A node's {@code maxDutyCycle} or {@code maxCells} leaves no room. */
    NODE_LIMIT
  }
}
