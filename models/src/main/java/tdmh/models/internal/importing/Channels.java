package tdmh.models.internal.importing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tdmh.models.InputException;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.input.Require;

/** The radio channels that the rows of a table name, and whether a row is on the chosen one. */
final class Channels {
  private static final Pattern NO_CHANNEL =
      Pattern.compile("(?i)|nan|none|null|n/?a|-1?|-1\\.0+|all|\\[\\]");
  private static final Pattern NUMBER_OR_RANGE =
      Pattern.compile("(\\d{1,9})(?:\\.0+|\\h*(?:[-\u2013]|\\.\\.)\\h*(\\d{1,9}))?");

  private final OptionalInt chosen;
  private final SortedSet<Integer> seen = new TreeSet<>();
  private final Map<String, Boolean> verdicts = new HashMap<>();

  Channels(OptionalInt chosen) {
    this.chosen = chosen;
  }

  /** A cell may list several channels, as in [11;12] or 11-26, or none, which stands for all. */
  boolean isChosen(String cell) {
    Boolean known = verdicts.get(cell);
    if (known != null) {
      return known;
    }
    Set<Integer> listed = NO_CHANNEL.matcher(cell).matches() ? Set.of() : listedIn(cell);
    seen.addAll(listed);
    boolean isChosen = listed.isEmpty() || chosen.stream().allMatch(listed::contains);
    verdicts.put(cell, isChosen);
    Require.atMost("spellings of channels", verdicts.size(), Limits.MAX_CHANNELS);
    Require.atMost("channels", seen.size(), Limits.MAX_CHANNELS);
    return isChosen;
  }

  /** Tells the survey which channels went into it, once every row has been read. */
  void describe(Survey survey) {
    survey.hasChannels = !seen.isEmpty();
    if (survey.hasChannels && chosen.isPresent()) {
      int channel = chosen.getAsInt();
      if (!seen.contains(channel)) {
        throw new InputException(
            "No row is on channel " + channel + ".", "Choose one of " + seen + ".");
      }
      survey.describe("channel " + channel);
    } else if (seen.size() > 1) {
      survey.describe("mean of " + seen.size() + " channels");
    }
  }

  private static Set<Integer> listedIn(String cell) {
    Set<Integer> listed = new HashSet<>();
    for (Matcher part = NUMBER_OR_RANGE.matcher(cell); part.find(); ) {
      int first = Integer.parseInt(part.group(1));
      int last = part.group(2) == null ? first : Integer.parseInt(part.group(2));
      Require.atMost("channels", listed.size() + last - first + 1, Limits.MAX_CHANNELS);
      IntStream.rangeClosed(first, last).forEach(listed::add);
    }
    if (listed.isEmpty()) {
      throw new InputException(
          Spelling.quote(cell) + " is not a channel.", "Use its number, or leave the cell empty.");
    }
    return listed;
  }
}
