package tdmh.models.internal.importing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import tdmh.models.internal.table.Column;
import tdmh.support.Spelling;

/** What the name of a column or an attribute says about its numbers. */
record Heading(int index, String text, Kind kind, int rank, Way way) {
  /** The kinds of number, best evidence of a link's reliability first. */
  enum Kind {
    RATIO(
        "(link)?reliability",
        "(mean|avg|average|link)?(pdr|prr|psr)(mean|avg)?",
        "(packet)?(delivery|reception|success)(rat(e|io)|probability)?",
        "prob(ability)?|ratio|rel|uptime|stability|p"),
    /** A fraction in some tools, and a percentage or a grade in others. */
    QUALITY("(link)?quality|lq"),
    LOSS("(packet)?(loss|error)(rat(e|io))?|plr|per"),
    ETX("(mean|avg|link)?etx"),
    RECEIVED("(packets)?received|rx(count|packets)"),
    /** A grade whose greatest value depends on the radio. */
    LQI("(mean|avg|average)?(lqi|tq|linkqualityindicator)(mean|avg)?"),
    RSSI(
        "(mean|avg|average|median)(rssi?|signal)|rssi(mean|avg|average)",
        "rssi?|signal(strength|level)?|rxpower|dbm|gain",
        "(last|min|max)rssi|rssi(last|min|max)"),
    SNR("(mean|avg|rx|last)?(snr|sinr|linkmargin)"),
    /** Frames that were heard, but could not be decoded. */
    DAMAGED(
        "(bad|failed)(crc|fcs)s?|(crc|fcs)(err(or)?|fail(ed|ure)?|bad)s?|(corrupt(ed)?|damaged)(frames|packets)?"),
    VAGUE("weight", "value", "label"),
    SENT("(packets)?sent|tx(count|packets)"),
    OTHER;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<Pattern> patterns;

    Kind(String... patterns) {
      this.patterns =
          Arrays.stream(patterns)
              .map(pattern -> Pattern.compile("(?:" + pattern + ")(pct|percent|dbm?)?"))
              .toList();
    }

    boolean isSignal() {
      return this == RSSI || this == SNR;
    }
  }

  /** Which direction of a row's link the numbers are about. */
  enum Way {
    UNSTATED(""),
    FORTH(
        "forwards?|fwd|fw|out(bound|going)?|up(link)?|tx|source|src|a(to|2)?b|1(to)?2|(src|source)(to)?(dst|target)"),
    BACK(
        "reversed?|rev|back(wards?)?|bwd|return|in(bound|coming)?|down(link)?|rx|target|dst|b(to|2)?a|2(to)?1"
            + "|(dst|target)(to)?(src|source)|neighbou?r|remote|peer|opposite|inverse|ack|n(?=lq)");

    private final Pattern word;

    Way(String words) {
      word = Pattern.compile("(?:" + words + ")(?:direction|dir)?(?:pct|percent|dbm?)?");
    }

    private boolean isWord(String key, int start, int end) {
      return word.matcher(key).region(start, end).useTransparentBounds(true).matches();
    }
  }

  private static final int LONGEST_KEY_CHARS = 60;
  private static final Pattern DECIBELS = Pattern.compile("(?is).*dbm?\\W*");
  private static final Pattern ONLY_FORTH = Pattern.compile("forward|fwd|atob|a2b");
  private static final Pattern ONLY_BACK = Pattern.compile("reverse|rev|back(ward)?|btoa|b2a");

  static Heading of(int index, String text) {
    String arrows = text.replace("-->", "to").replace("->", "to").replace("\u2192", "to");
    String key = Column.key(arrows);
    // The key lacks what stands in brackets, which may be a unit or a direction.
    for (String spelling : List.of(Column.key(arrows + " "), key)) {
      Optional<Heading> found =
          match(index, text, spelling, Way.UNSTATED).or(() -> matchWithWay(index, text, spelling));
      if (found.isPresent()) {
        return found.get();
      }
    }
    Way way =
        ONLY_FORTH.matcher(key).matches()
            ? Way.FORTH
            : ONLY_BACK.matcher(key).matches() ? Way.BACK : Way.UNSTATED;
    return new Heading(index, text, Kind.OTHER, 0, way);
  }

  /** Whether its numbers are of use only to show that two nodes hear each other. */
  boolean isSignOfHearing() {
    return kind.isSignal() || kind == Kind.LQI || kind == Kind.DAMAGED;
  }

  /**
   * The kind as which its numbers can show that a frame arrived. A reliability that was rounded to
   * 0 may stand beside a count above 0, and a signal strength has more names than can be listed.
   */
  Optional<Kind> evidenceOfHearing() {
    if (kind == Kind.OTHER) {
      return Optional.of(Kind.RSSI).filter(unused -> Column.key(text).matches(".*(rssi|lqi).*"));
    }
    return Optional.of(kind)
        .filter(
            unused ->
                isSignOfHearing()
                    || kind == Kind.RECEIVED
                    || kind == Kind.QUALITY
                    || kind == Kind.RATIO);
  }

  boolean saysPercent() {
    return text.matches("(?is).*(%|pct|percent).*");
  }

  String quoted() {
    return Spelling.quote(text);
  }

  /** A word for the direction may stand before or after that for the kind. */
  private static Optional<Heading> matchWithWay(int index, String text, String key) {
    Optional<Heading> found = Optional.empty();
    for (int cut = 1;
        found.isEmpty() && cut < key.length() && key.length() <= LONGEST_KEY_CHARS;
        cut++) {
      for (Way way : List.of(Way.FORTH, Way.BACK)) {
        if (found.isEmpty() && way.isWord(key, 0, cut)) {
          found = match(index, text, key.substring(cut), way);
        }
        if (found.isEmpty() && way.isWord(key, cut, key.length())) {
          found = match(index, text, key.substring(0, cut), way);
        }
      }
    }
    return found;
  }

  private static Optional<Heading> match(int index, String text, String key, Way way) {
    for (Kind kind : Kind.values()) {
      for (int rank = 0; rank < kind.patterns.size(); rank++) {
        // A loss in dB is a path loss, not a share of packets.
        if (kind.patterns.get(rank).matcher(key).matches()
            && (kind.isSignal() || !DECIBELS.matcher(text).matches())) {
          return Optional.of(new Heading(index, text, kind, rank, way));
        }
      }
    }
    return Optional.empty();
  }
}
