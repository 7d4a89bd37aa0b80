package tdmh.models.internal.importing;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tdmh.models.InputException;
import tdmh.models.internal.importing.Heading.Kind;
import tdmh.models.internal.importing.Heading.Way;
import tdmh.models.internal.table.Column;
import tdmh.support.Spelling;

/** Chooses the columns or attributes that measure a link: one, or one for each direction. */
final class FieldChoice {
  private static final List<Kind> BY_MERIT =
      List.of(
          Kind.RATIO,
          Kind.QUALITY,
          Kind.LOSS,
          Kind.ETX,
          Kind.RECEIVED,
          Kind.LQI,
          Kind.RSSI,
          Kind.SNR,
          Kind.VAGUE);

  private FieldChoice() {}

  /** Those that the user named, or else the clearest; the row's own direction comes first. */
  static List<Heading> of(List<Heading> headings, ImportSettings options) {
    List<Heading> found = byKind(headings, options);
    // A column may be headed by its direction alone.
    List<Heading> ways =
        Stream.of(Way.FORTH, Way.BACK)
            .flatMap(
                way ->
                    headings.stream()
                        .filter(other -> other.kind() == Kind.OTHER && other.way() == way)
                        .limit(1))
            .toList();
    if (found.isEmpty() && options.column.isEmpty() && ways.size() == 2) {
      return ways;
    }
    return found.size() == 1 && found.get(0).way() != Way.BACK
        ? Stream.concat(found.stream(), ways.stream().filter(other -> other.way() == Way.BACK))
            .toList()
        : found;
  }

  private static List<Heading> byKind(List<Heading> headings, ImportSettings options) {
    if (options.column.isPresent()) {
      return named(options.column.get(), headings);
    }
    boolean bySignal = options.minRssiDbm.isPresent();
    for (Kind kind : bySignal ? List.of(Kind.RSSI, Kind.VAGUE) : BY_MERIT) {
      List<Heading> found = best(kind, headings);
      boolean lacksTotal =
          kind == Kind.RECEIVED && best(Kind.SENT, headings).isEmpty() && options.scale.isEmpty();
      if (!found.isEmpty() && !lacksTotal) {
        return found;
      }
    }
    if (bySignal) {
      throw new InputException(
          "--min-rssi needs a signal strength, and no column or attribute is known to hold one in dBm.",
          "Name it with --column. The threshold is then in that column's unit, such as dB for snr.");
    }
    return List.of();
  }

  /** The headings of one kind that name it best. */
  static List<Heading> best(Kind kind, List<Heading> headings) {
    Map<Way, List<Heading>> byWay = new EnumMap<>(Way.class);
    for (Way way : Way.values()) {
      List<Heading> alike =
          headings.stream().filter(found -> found.kind() == kind && found.way() == way).toList();
      int rank = alike.stream().mapToInt(Heading::rank).min().orElse(0);
      if (!alike.isEmpty()) {
        byWay.put(way, alike.stream().filter(found -> found.rank() == rank).toList());
      }
    }
    if (byWay.size() == Way.values().length) {
      byWay.remove(Way.UNSTATED);
    }
    for (List<Heading> rivals : byWay.values()) {
      if (rivals.size() > 1) {
        throw new InputException(
            "%s and %s could both give the reliability."
                .formatted(rivals.get(0).quoted(), rivals.get(1).quoted()),
            "Choose one with --column (in a problem, column), or name one for each direction, as in --column A,B.");
      }
    }
    return Stream.of(Way.FORTH, Way.UNSTATED, Way.BACK)
        .flatMap(way -> byWay.getOrDefault(way, List.of()).stream())
        .toList();
  }

  private static List<Heading> named(String wanted, List<Heading> headings) {
    Optional<Heading> one = find(wanted, headings);
    if (one.isPresent()) {
      // Naming one direction's column must not hide the other's.
      Heading own = one.get();
      Stream<Heading> opposite =
          headings.stream()
              .filter(
                  other ->
                      own.kind() != Kind.OTHER
                          && other.kind() == own.kind()
                          && other.rank() == own.rank())
              .filter(other -> (other.way() == Way.BACK) != (own.way() == Way.BACK));
      return Stream.concat(Stream.of(own), opposite.limit(1))
          .sorted(Comparator.comparing(heading -> heading.way() == Way.BACK))
          .toList();
    }
    List<String> names = List.of(wanted.split(",", 2));
    List<Heading> found = names.stream().flatMap(name -> find(name, headings).stream()).toList();
    if (found.size() < names.size() && !wanted.equalsIgnoreCase("none")) {
      throw new InputException(
          "There is no column or attribute " + Spelling.quote(wanted) + ".",
          Spelling.didYouMean(wanted, headings.stream().map(Heading::text).toList())
              + "Name one that the links have, or none.");
    }
    return found;
  }

  private static Optional<Heading> find(String name, List<Heading> headings) {
    return headings.stream()
        .filter(heading -> heading.text().equalsIgnoreCase(name.strip()))
        .findFirst()
        .or(
            () ->
                headings.stream()
                    .filter(heading -> Column.key(heading.text()).equals(Column.key(name)))
                    .findFirst());
  }
}
