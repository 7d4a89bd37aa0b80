package tdmh.models.internal.format;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tdmh.models.NodeId;
import tdmh.models.Topology;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/** Deals with node names that were typed in more than one way. */
public final class NodeNames {
  private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(0|[1-9]\\d*)[.,]0+");

  private static final Pattern SCIENTIFIC =
      Pattern.compile("\\d[.,]\\d{1,30}(e\\+0\\d|E\\+0[0-4])");
  private static final Pattern ADDRESS = Pattern.compile("(?i)(0x|!)?(?=.*\\d)[\\da-f:.-]+");
  private static final int MOST_SLIPS_REPORTED = 10;

  private NodeNames() {}

  /** Data frames write node 18 as 18.0 once its column has an empty cell, and numpy as 1.8e+01. */
  public static String withoutZeroDecimals(String name) {
    if (name.indexOf('.') < 0 && name.indexOf(',') < 0) {
      return name;
    }
    Matcher whole = WHOLE_WITH_DECIMALS.matcher(name);
    if (whole.matches()) {
      return whole.group(1);
    }
    String plain = SCIENTIFIC.matcher(name).matches() ? Numbers.plain(Numbers.decimal(name)) : name;
    return plain.contains(".") ? name : plain;
  }

  public static boolean isWholeNumber(String cell) {
    return withoutZeroDecimals(cell).matches("\\d+");
  }

  /** The node of this name, or the only one that differs from it in nothing but letter case. */
  public static NodeId resolve(Topology topology, NodeId typed) {
    if (topology.contains(typed)) {
      return typed;
    }
    String plain = withoutZeroDecimals(typed.name());
    List<NodeId> alike =
        topology.nodes().stream()
            .filter(node -> folded(node.name()).equals(folded(plain)))
            .toList();
    return topology.requireNode(alike.size() == 1 ? alike.get(0) : typed);
  }

  /** Warns of each node that appears once, under a name one typing slip away from another's. */
  public static void warnOfSlips(
      List<NodeId> nodes, Predicate<NodeId> appearsOnce, Consumer<String> warnings) {
    Set<NodeId> reported = new HashSet<>();
    for (NodeId node : nodes) {
      if (!appearsOnce.test(node) || node.isNumber() || reported.size() == MOST_SLIPS_REPORTED) {
        continue;
      }
      nodes.stream()
          .filter(other -> !reported.contains(other) && isSlip(node.name(), other.name()))
          .findFirst()
          .ifPresent(
              other -> {
                reported.add(node);
                warnings.accept(
                    "Node %s appears only once. If it is a slip for %s, correct it: they were taken as two nodes."
                        .formatted(Spelling.quote(node.name()), Spelling.quote(other.name())));
              });
    }
  }

  /** One character added, dropped, changed or swapped, other than as in pump1 and pump2. */
  private static boolean isSlip(String typed, String known) {
    int shorter = Math.min(typed.length(), known.length());
    if (Math.abs(typed.length() - known.length()) > 1 || shorter < 2) {
      return false;
    }
    int start = 0;
    while (start < shorter && typed.charAt(start) == known.charAt(start)) {
      start++;
    }
    int tail = 0;
    while (start + tail < shorter
        && typed.charAt(typed.length() - 1 - tail) == known.charAt(known.length() - 1 - tail)) {
      tail++;
    }
    if (Math.max(typed.length(), known.length()) - start - tail > 2) {
      return false;
    }
    String one = typed.substring(start, typed.length() - tail);
    String other = known.substring(start, known.length() - tail);
    boolean areAddresses = ADDRESS.matcher(typed).matches() && ADDRESS.matcher(known).matches();
    return !areAddresses && isSlip(typed, one, other, start, tail);
  }

  /** The name has {@code one} for {@code other}, between a common start and a common tail. */
  private static boolean isSlip(String typed, String one, String other, int start, int tail) {
    if (one.equalsIgnoreCase(other) || (one + other).chars().allMatch(Character::isDigit)) {
      // A leading zero is a slip; any other digit makes another node of the same series.
      return (one + other).equals("0")
          && tail > 0
          && (start == 0 || !Character.isDigit(typed.charAt(start - 1)));
    }
    return (one.length() == 1 && other.length() == 1)
        ? isChangedCharacter(typed, one + other, start, tail)
        : one.length() + other.length() == 1
            || (one.length() == 2 && other.contentEquals(new StringBuilder(one).reverse()));
  }

  /** A letter that stands alone, as in tank-a, tankB or m10, tells the nodes of a series apart. */
  private static boolean isChangedCharacter(String typed, String both, int start, int tail) {
    if (!both.chars().allMatch(Character::isLetter)) {
      return typed.length() > 2 || both.matches("(?i)0o|o0|1[il]|[il]1");
    }
    boolean startsWord =
        start == 0
            || !Character.isLetter(typed.charAt(start - 1))
            || (both.equals(both.toUpperCase(Locale.ROOT))
                && Character.isLowerCase(typed.charAt(start - 1)));
    boolean endsWord = tail == 0 || !Character.isLetter(typed.charAt(start + 1));
    return typed.length() > 2 && !(startsWord && endsWord);
  }

  /** A name in lower case, with full-width letters and split accents in their usual form. */
  private static String folded(String name) {
    // Loading the normalizer's tables would slow every start, and ASCII does not need them.
    boolean ascii = name.chars().allMatch(c -> c < 0x80);
    return (ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKC))
        .toLowerCase(Locale.ROOT);
  }

  /** A mistyped name hides its links from the node that was meant, and so from every proof. */
  public static void warnOfLetterCase(List<NodeId> nodes, Consumer<String> warnings) {
    Map<String, NodeId> seen = new HashMap<>();
    for (NodeId node : nodes) {
      NodeId twin = seen.put(folded(node.name()), node);
      if (twin != null) {
        warnings.accept(
            "%s and %s differ only in letter case or form, and were taken as two nodes."
                .formatted(Spelling.quote(twin.name()), Spelling.quote(node.name())));
        return;
      }
    }
  }
}
