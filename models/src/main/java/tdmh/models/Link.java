package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

/** An undirected radio link. The ends are ordered, so {@code a} is the lesser. */
public record Link(NodeId a, NodeId b, double reliability) {
  /** Orders the ends, and checks that they differ and that the reliability is a probability. */
  public Link {
    REQUIRE.probability("reliability", reliability);
    if (a.equals(b)) {
      throw new InputException(
          "A link joins node " + a + " to itself.",
          "Name two different nodes, or remove the link.");
    }
    if (a.compareTo(b) > 0) {
      NodeId lesser = b;
      b = a;
      a = lesser;
    }
  }

  /** The end that is not {@code end}. */
  public NodeId other(NodeId end) {
    return end.equals(a) ? b : a;
  }

  @Override
  public String toString() {
    return a + "-" + b;
  }
}
