package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tdmh.models.InputException;
import tdmh.models.internal.importing.Heading.Kind;
import tdmh.models.internal.table.Column;
import tdmh.support.input.Excerpt;
import tdmh.support.input.Numbers;
import tdmh.support.input.Require;
import tdmh.support.input.Tally;

/**
 * Reads the columns or attributes of a link, in any format, and accounts for each of them: it gives
 * the reliability, shows that the nodes hear each other, or is named as ignored.
 */
final class LinkFields {
  /** Names that say nothing about a radio, so that ignoring them needs no warning. */
  private static final Pattern REMARK =
      Pattern.compile(
          "id|no|nr|key|index|unnamed0|name|notes?|comments?|remarks?|description|url|tooltip|dir|pos|lp"
              + "|.*(label|colou?r|style|width|port)|(font|arrow).*|constraint|minlen|len|costtext");

  private static final Pattern NO_LINK = Pattern.compile("(?i)-1([.,]0+(e\\+00)?)?|-?inf");

  private static final int MOST_NAMED = 30;

  /** The cells of one link, by the indices of their headings. */
  interface LinkCells {
    String text(int index);

    String place();

    default String place(Heading heading) {
      return place();
    }
  }

  private final List<Heading> all;
  private final List<Heading> chosen;
  private final List<Heading> sent;
  private final Map<Heading, Kind> evidence = new HashMap<>();
  private final Optional<Quality> quality;
  private final ImportSettings options;
  private final boolean unnamed;
  private final Tally missing =
      new Tally("Found no number for %s; a pair that has no other only interferes", "direction");

  /** {@code chosen} comes from {@link FieldChoice}. */
  LinkFields(List<Heading> all, List<Heading> chosen, ImportSettings options) {
    this(all, chosen, false, options);
  }

  private LinkFields(
      List<Heading> all, List<Heading> chosen, boolean unnamed, ImportSettings options) {
    this.all = all;
    this.chosen = chosen;
    this.unnamed = unnamed;
    this.options = options;
    boolean counted =
        !chosen.isEmpty() && chosen.get(0).kind() == Kind.RECEIVED && options.scale.isEmpty();
    sent = counted ? FieldChoice.best(Kind.SENT, all) : List.of();
    quality =
        chosen.stream()
            .findFirst()
            .filter(first -> sent.isEmpty())
            .map(first -> new Quality(first, unnamed, options));
    all.stream()
        .filter(heading -> !chosen.contains(heading))
        .forEach(
            heading -> heading.evidenceOfHearing().ifPresent(kind -> evidence.put(heading, kind)));
  }

  /** The one number of each link in a file that gives it no heading. */
  static LinkFields unnamed(int index, ImportSettings options) {
    List<Heading> only = List.of(Heading.of(index, "reliability"));
    boolean dropped = options.column.isPresent() && FieldChoice.of(only, options).isEmpty();
    return new LinkFields(dropped ? List.of() : only, dropped ? List.of() : only, true, options);
  }

  boolean hasReliability() {
    return !chosen.isEmpty();
  }

  /** Counts the rows or edges that measure a direction again, and says what became of them. */
  Tally repeats(String noun) {
    String outcome = sent.isEmpty() ? "Took the mean" : "Added up the counts";
    return new Tally(outcome + " for %s with the ends of an earlier one", noun);
  }

  boolean givesBothDirections() {
    return chosen.size() > 1;
  }

  boolean hasNumber(LinkCells cells) {
    return chosen.stream().anyMatch(heading -> !cells.text(heading.index()).isEmpty());
  }

  /** Whether a note, which may hide a measurement, goes unread. */
  boolean ignoresRemarks() {
    return unused().stream()
        .anyMatch(
            heading ->
                Column.key(heading.text()).matches("(note|comment|remark|description|label)s?"));
  }

  Survey newSurvey(String format) {
    Survey survey = new Survey(format, options.channelChoice());
    survey.minRssiDbm = quality.isPresent() ? options.minRssiDbm : OptionalDouble.empty();
    return survey;
  }

  /** The link's own direction, and then the opposite one if the fields give both. */
  List<Measurement> read(LinkCells cells) {
    if (chosen.isEmpty()) {
      return List.of(new Measurement(1, true));
    }
    List<Measurement> measurements = new ArrayList<>(2);
    for (int way = 0; way < chosen.size(); way++) {
      double value = value(way, cells);
      if (Double.isNaN(value)) {
        missing.add(cells.place());
        measurements.add(Measurement.MISSING);
      } else {
        boolean heard = options.minRssiDbm.isPresent() || (value == 0 && isHeard(cells));
        int weight = quality.isPresent() ? 1 : count("sent", sentText(way, cells));
        measurements.add(new Measurement(value, heard, weight));
      }
    }
    return measurements;
  }

  /**
   * Like {@link #read} for a cell of a matrix, where a missing number, -1 or infinity lists no
   * pair.
   */
  Optional<Measurement> readCell(String text, Supplier<String> place) {
    if (NO_LINK.matcher(text).matches()) {
      return Optional.empty();
    }
    double value =
        quality
            .map(found -> found.read(text, place))
            .orElseGet(
                () ->
                    Quality.showsSignal(Kind.RSSI, text) || Quality.showsSignal(Kind.LQI, text)
                        ? 1.0
                        : 0.0);
    return Double.isNaN(value)
        ? Optional.empty()
        : Optional.of(new Measurement(value, quality.filter(Quality::isSignal).isPresent()));
  }

  /** Runs a pass over the file, and a second one if its numbers turn out to be percentages. */
  Survey survey(
      Function<Consumer<String>, Survey> pass, boolean isTrace, Consumer<String> warnings) {
    Survey survey = pass.apply(warnings);
    missing.report(warnings);
    if (quality.isPresent() && quality.get().turnsOutPercent(isTrace, warnings)) {
      survey = pass.apply(warning -> {});
    }
    return survey;
  }

  /** Says where the reliabilities came from, and names every field that went unused. */
  void account(Survey survey, String place, String noun, Consumer<String> warnings) {
    survey.describe(description());
    if (survey.minRssiDbm.isPresent()) {
      warnings.accept(
          place
              + ": Reliabilities of 1 and 0 were made up from signal strengths, so delivery figures mean nothing.");
    } else if (quality.isEmpty() && options.explainsNumbers()) {
      warnings.accept(
          place
              + ": --scale, --percent and --metric have no effect, as no "
              + noun
              + " needs them.");
    }
    Map<Boolean, List<String>> ignored =
        unused().stream()
            .collect(
                Collectors.partitioningBy(
                    heading ->
                        REMARK.matcher(Column.key(heading.text())).matches()
                            || options.column.isPresent(),
                    Collectors.mapping(Heading::quoted, Collectors.toList())));
    List<String> remarks = ignored.getOrDefault(true, List.of());
    List<String> others = ignored.getOrDefault(false, List.of());
    if (!remarks.isEmpty()) {
      survey.describe("ignoring " + Excerpt.of(remarks, MOST_NAMED));
    }
    if (!others.isEmpty()) {
      warnings.accept(
          "%s: Ignored the %s %s. %s"
              .formatted(
                  place,
                  others.size() == 1 ? noun : noun + "s",
                  Excerpt.of(others, MOST_NAMED),
                  chosen.isEmpty()
                      ? "None is known to be a reliability, so every link has 1. Name one with --column, and its perfect value with --scale."
                      : "To use another, name it with --column; for one in each direction, --column A,B."));
    }
  }

  List<Heading> unused() {
    return all.stream()
        .filter(heading -> !chosen.contains(heading) && !sent.contains(heading))
        .filter(heading -> chosen.isEmpty() || !heading.isSignOfHearing())
        .toList();
  }

  private String description() {
    if (quality.isEmpty()) {
      return chosen.isEmpty() ? "no reliabilities" : "reliability from counts";
    }
    String source =
        unnamed
            ? "unnamed numbers"
            : chosen.stream().map(Heading::quoted).collect(Collectors.joining(" and "));
    return "reliability from " + source + quality.get().unit();
  }

  /** A row that gives both directions lists a pair, which interferes even at 0. */
  private boolean isHeard(LinkCells cells) {
    return givesBothDirections()
        || evidence.entrySet().stream()
            .anyMatch(
                sign -> Quality.showsSignal(sign.getValue(), cells.text(sign.getKey().index())));
  }

  private double value(int way, LinkCells cells) {
    Heading heading = chosen.get(way);
    String text = cells.text(heading.index());
    try {
      if (quality.isPresent()) {
        return quality.get().read(text, cells::place);
      }
      String total = sentText(way, cells);
      if (Quality.isMissing(text) || Quality.isMissing(total) || count("sent", total) == 0) {
        return Double.NaN;
      }
      return count("received", text) / (double) count("sent", total);
    } catch (InputException e) {
      throw e.at(cells.place(heading));
    }
  }

  private String sentText(int way, LinkCells cells) {
    return cells.text(sent.get(Math.min(way, sent.size() - 1)).index());
  }

  private static int count(String name, String text) {
    return Require.between(name, Numbers.whole(Numbers.amount(text)), 0, Integer.MAX_VALUE);
  }
}
