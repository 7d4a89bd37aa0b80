package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import org.jspecify.annotations.Nullable;

/** A node's number or name. {@code 7} and {@code "7"} are one node; {@code "007"} is another. */
public record NodeId(String name) implements Comparable<NodeId> {
  /** More digits than this would not survive a JSON reader that uses doubles. */
  private static final int MAX_DIGITS = 15;

  /** Checks that the name is short, printable and not empty. */
  public NodeId {
    name = REQUIRE.name("A node's name", name.strip());
  }

  public static NodeId of(int number) {
    return new NodeId(
        Integer.toString(REQUIRE.between("A node's number", number, 0, Integer.MAX_VALUE)));
  }

  public static NodeId of(String name) {
    return new NodeId(name);
  }

  /** Whether files hold this node as a number rather than as text. */
  public boolean isNumber() {
    if (name.length() > MAX_DIGITS || (name.length() > 1 && name.charAt(0) == '0')) {
      return false;
    }
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < '0' || name.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  /** Numbers come first, by value; then names. */
  @Override
  public int compareTo(NodeId other) {
    boolean number = isNumber();
    if (number != other.isNumber()) {
      return number ? -1 : 1;
    }
    if (number && name.length() != other.name.length()) {
      return Integer.compare(name.length(), other.name.length());
    }
    return name.compareTo(other.name);
  }

  // A record's own equals and hashCode are slow until they are compiled, and nodes are keys
  // everywhere.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeId that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
