package tdmh.models.internal.importing;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tdmh.models.InputException;
import tdmh.models.internal.table.Column;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/** The column or attribute that says how good a link is, and the scale of its numbers. */
final class Quality {
  private static final Column RELIABILITY =
      Column.optional(
          "reliability",
          "(link)?reliability(pct|percent)?",
          "(mean|avg|average|link)?(pdr|prr|psr)(mean|avg|pct|percent)?",
          "(packet)?(delivery|reception|success)(rat(e|io)|probability)?(pct|percent)?",
          "(link)?quality|lq|prob(ability)?|ratio|rel|uptime|stability|p");
  private static final Column LOSS =
      Column.optional("loss", "(packet)?(loss|error)(rat(e|io))?(pct|percent)?|plr|per");
  private static final Column ETX = Column.optional("ETX", "(link)?etx");
  private static final Column VAGUE = Column.optional("weight", "weight", "value", "label");

  /** Repeated frames can lift a delivery ratio a little above 1, but not above this. */
  private static final double LARGEST_FRACTION = 2;

  private final String heading;
  private final boolean vague;
  private final boolean loss;
  private final boolean etx;
  private boolean percent;
  private long fractions;
  private long aboveOne;
  private double largest;
  private String firstFraction = "";
  private String largestPlace = "";

  private Quality(String heading, boolean vague, boolean percent) {
    this.heading = heading;
    this.vague = vague;
    List<String> key = List.of(Column.key(heading));
    loss = !LOSS.findIn(key).isEmpty();
    etx = !ETX.findIn(key).isEmpty() || key.contains("cost");
    this.percent = percent || heading.matches("(?is).*(%|pct|percent).*");
  }

  /** The heading that the user named, or else the one that most clearly gives a link's quality. */
  static Optional<Quality> choose(List<String> headings, ImportSettings options) {
    List<String> keys = headings.stream().map(Column::key).toList();
    if (options.column().isPresent()) {
      String wanted = options.column().get();
      int place = keys.indexOf(Column.key(wanted));
      if (place < 0 && !wanted.equalsIgnoreCase("none")) {
        throw new InputException(
            "There is no column or attribute " + Spelling.quote(wanted) + ".",
            Spelling.didYouMean(wanted, headings) + "Name one that the links have, or none.");
      }
      return place < 0
          ? Optional.empty()
          : Optional.of(new Quality(headings.get(place), false, options.percent()));
    }
    for (Column kind : List.of(RELIABILITY, LOSS, ETX, VAGUE)) {
      List<String> found = kind.findIn(keys).stream().map(headings::get).toList();
      if (found.size() > 1) {
        throw new InputException(
            "%s and %s could both give the reliability."
                .formatted(Spelling.quote(found.get(0)), Spelling.quote(found.get(1))),
            "Choose one with --column (in a problem, column).");
      }
      if (!found.isEmpty()) {
        return Optional.of(new Quality(found.get(0), kind.equals(VAGUE), options.percent()));
      }
    }
    return Optional.empty();
  }

  String heading() {
    return heading;
  }

  /** Whether the heading, as "weight" does, leaves open what its numbers mean. */
  boolean isVague() {
    return vague;
  }

  String description() {
    return "reliability from " + Spelling.quote(heading) + (percent && !etx ? " in percent" : "");
  }

  /** The reliability that a cell stands for. It may exceed 1 until the scale is settled. */
  double read(String text, Supplier<String> place) {
    if (etx) {
      return fromEtx(text);
    }
    double value = Numbers.fraction(text, percent);
    boolean scaled = percent || text.endsWith("%");
    if (value < 0 || value > (scaled ? LARGEST_FRACTION : 100)) {
      throw new InputException(
          Spelling.quote(text) + " is not a reliability.",
          "Use a fraction from 0 to 1, or a percentage from 0 to 100.");
    }
    if (value > largest) {
      largest = value;
      largestPlace = place.get();
    }
    if (!scaled && value > 1) {
      aboveOne++;
    } else if (!scaled && value > 0 && fractions++ == 0) {
      firstFraction = place.get();
    }
    return loss
        ? BigDecimal.ONE.subtract(BigDecimal.valueOf(Math.min(1, value))).doubleValue()
        : value;
  }

  /**
   * Decides, once every cell has been read, whether they were percentages and must be read again.
   *
   * @param mayExceedOne whether the cells are counted ratios, which are capped rather than refused
   */
  boolean turnsOutPercent(boolean mayExceedOne, Consumer<String> warnings) {
    if (largest > LARGEST_FRACTION && aboveOne >= fractions && !vague) {
      if (fractions > 0) {
        warnings.accept(
            firstFraction + ": This value is read as 1% or less, as the others are percentages.");
      }
      percent = true;
      largest = 0;
      return true;
    }
    if (largest > 1 && !(mayExceedOne && (largest <= LARGEST_FRACTION || aboveOne < fractions))) {
      throw new InputException(
          largestPlace,
          "%s is above 1 here, which is no fraction, and it is not clear that all are percentages."
              .formatted(Spelling.quote(heading)),
          "Correct it, give percentages their % sign, or use --percent (in a problem, percent).");
    }
    if (vague) {
      warnings.accept(
          "%s: %s was taken as the reliability. If it is not, use --column none."
              .formatted(largestPlace, Spelling.quote(heading)));
    }
    return false;
  }

  private static double fromEtx(String text) {
    if (text.matches("(?i)inf(inite|inity)?")) {
      return 0;
    }
    double cost = Numbers.decimal(text).doubleValue();
    if (cost < 1) {
      throw new InputException(
          "An ETX of " + Spelling.quote(text) + " is below 1.",
          "ETX counts the transmissions that a packet needs: use 1 or more.");
    }
    return 1 / cost;
  }
}
