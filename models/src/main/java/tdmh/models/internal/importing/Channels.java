package tdmh.models.internal.importing;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.ProtocolSettings;
import tdmh.models.Topology;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.input.Excerpt;
import tdmh.support.input.Require;
import tdmh.support.input.Tally;

/** The radio channels that the rows of a file name, and which of the chosen ones a row is on. */
final class Channels {
  private static final Pattern UNKNOWN =
      Pattern.compile("(?i)|nan|none|null|n/?a|-1?|-1\\.0+|\\[\\]");
  private static final Pattern NUMBER_OR_RANGE =
      Pattern.compile("(\\d{1,9})(?:\\.0+|\\h*(?:[-\u2013]|\\.\\.)\\h*(\\d{1,9}))?");
  private static final int MOST_LINKS_NAMED = 20;

  /** The channels in a cell, and the indices of the chosen ones that its row counts for. */
  private record Listing(Set<Integer> named, List<Integer> indices, boolean unknown) {}

  private final ChannelChoice choice;
  private final SortedSet<Integer> seen = new TreeSet<>();
  private final Map<String, Listing> listings = new HashMap<>();
  private final Map<Integer, Map<Integer, Mean>> meansByChannel = new HashMap<>();
  private final Set<Integer> assumedSeries = new HashSet<>();
  private final Set<Integer> measuredSeries = new HashSet<>();
  private final Tally unknownRows =
      new Tally("Took %s without a channel as measured on every channel", "row");
  private int meansHeld;

  /** Whether the file has a place for a row's channel, so that leaving it empty says something. */
  boolean expected;

  Channels(ChannelChoice choice) {
    this.choice = choice;
  }

  ChannelChoice choice() {
    return choice;
  }

  boolean anyNamed() {
    return !seen.isEmpty();
  }

  /** The channels that the links stand for: the chosen ones, or else all that rows name. */
  List<Integer> measured() {
    return choice.numbers().isEmpty() ? List.copyOf(seen) : choice.numbers();
  }

  /** Warns if the links say little about the one channel of the network that they are read for. */
  void warnIfMeasuredElsewhere(int networkChannel, Consumer<String> warnings) {
    List<Integer> measured = measured();
    boolean isUsualMean =
        !choice.explicit()
            && measured.size() > 1
            && networkChannel == ProtocolSettings.defaults().channel();
    if (anyNamed()
        && !isUsualMean
        && !measured.equals(List.of(networkChannel))
        && measured.stream().allMatch(Limits::isChannel)) {
      warnings.accept(
          "Its links are those of %s, but the network runs on channel %s. To make them agree, list the channels to use as network.channels in the problem."
              .formatted(
                  measured.size() == 1 ? "channel " + measured.get(0) : "the channels " + measured,
                  networkChannel));
    }
  }

  /** The indices of the chosen channels that a cell such as 26, [11;12] or 11-26 covers. */
  List<Integer> indices(String cell) {
    return listing(cell).indices();
  }

  /** Like {@link #indices}, and keeps what is needed to compare channels and to warn. */
  List<Integer> record(
      String cell, int direction, Measurement measurement, Supplier<String> place) {
    Listing listing = listing(cell);
    if (!expected || measurement.isMissing()) {
      return listing.indices();
    }
    for (int channel : listing.named()) {
      if (meansHeld <= Limits.MAX_SERIES) {
        Map<Integer, Mean> means = meansByChannel.computeIfAbsent(channel, key -> new HashMap<>());
        int before = means.size();
        means.computeIfAbsent(direction, key -> new Mean()).add(measurement);
        meansHeld += means.size() - before;
      }
    }
    if (!choice.numbers().isEmpty()) {
      if (listing.unknown()) {
        unknownRows.add(place.get());
      }
      for (int index : listing.indices()) {
        (listing.unknown() ? assumedSeries : measuredSeries)
            .add(ChannelChoice.series(direction, index));
      }
    }
    return listing.indices();
  }

  /** Each channel's means by direction; nothing if there were too many to hold. */
  Map<Integer, Map<Integer, Mean>> meansByChannel() {
    return meansHeld > Limits.MAX_SERIES ? Map.of() : meansByChannel;
  }

  /** Tells the survey which channels went into it, once every row has been read. */
  void describe(Survey survey, Consumer<String> warnings) {
    unknownRows.report(warnings);
    List<Integer> chosen = choice.numbers();
    for (int channel : chosen) {
      if (anyNamed() && !seen.contains(channel)) {
        throw new InputException(
            "No row is on channel " + channel + ".", "Choose one of " + seen + ".");
      }
    }
    if (anyNamed() && chosen.size() == 1) {
      survey.describe("channel " + chosen.get(0));
    } else if (anyNamed() && !chosen.isEmpty()) {
      survey.describe((choice.worstCounts() ? "worst" : "mean") + " of channels " + chosen);
    } else if (seen.size() > 1) {
      survey.describe("mean of " + seen.size() + " channels");
    }
  }

  /** Names the usable links that, in some direction and on some channel, were never measured. */
  void warnOfAssumedLinks(Survey survey, Topology topology, Consumer<String> warnings) {
    List<Link> links =
        assumedSeries.stream()
            .filter(series -> !measuredSeries.contains(series))
            .map(series -> Directions.link(ChannelChoice.directionOf(series), survey.nodes, 0))
            .distinct()
            .filter(
                ends -> topology.link(ends.a(), ends.b()).filter(topology::isUsable).isPresent())
            .sorted(Comparator.comparing(Link::a).thenComparing(Link::b))
            .toList();
    if (!links.isEmpty()) {
      warnings.accept(
          "Only rows without a channel make %s usable, and an empty channel may mean an unknown one: %s."
              .formatted(
                  Spelling.count(links.size(), "link"), Excerpt.of(links, MOST_LINKS_NAMED)));
    }
  }

  private Listing listing(String cell) {
    Listing known = listings.get(cell);
    if (known != null) {
      return known;
    }
    boolean unknown = UNKNOWN.matcher(cell).matches();
    Set<Integer> named = unknown || cell.equalsIgnoreCase("all") ? Set.of() : listedIn(cell);
    seen.addAll(named);
    List<Integer> chosen = choice.numbers();
    List<Integer> indices =
        IntStream.range(0, choice.count())
            .filter(
                index -> named.isEmpty() || chosen.isEmpty() || named.contains(chosen.get(index)))
            .boxed()
            .toList();
    Listing listing = new Listing(named, indices, unknown);
    listings.put(cell, listing);
    Require.atMost("spellings of channels", listings.size(), Limits.MAX_CHANNELS);
    Require.atMost("channels", seen.size(), Limits.MAX_CHANNELS);
    return listing;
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
