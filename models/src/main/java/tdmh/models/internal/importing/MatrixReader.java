package tdmh.models.internal.importing;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tdmh.models.InputException;
import tdmh.models.internal.importing.Heading.Kind;
import tdmh.support.Spelling;
import tdmh.support.input.Excerpt;
import tdmh.support.input.Places;
import tdmh.support.input.Tally;

/** Reads a matrix of links, with senders in rows. An empty cell or a 0 is a sender not heard. */
final class MatrixReader {
  private static final int MOST_NAMED = 12;

  private final String file;
  private final MatrixShape shape;
  private final LinkFields fields;
  private boolean heardAbove;
  private boolean heardBelow;

  private MatrixReader(String file, MatrixShape shape, ImportSettings options) {
    this.file = file;
    this.shape = shape;
    List<Heading> corner = List.of(Heading.of(0, shape.corner()));
    fields =
        corner.get(0).kind() == Kind.OTHER
            ? LinkFields.unnamed(0, options)
            : new LinkFields(corner, FieldChoice.of(corner, options), options);
  }

  static Survey read(
      String file, MatrixShape shape, ImportSettings options, Consumer<String> warnings) {
    MatrixReader reader = new MatrixReader(file, shape, options);
    Tally skipped = new Tally("Skipped %s outside the matrix", "line");
    shape.skipped().forEach(line -> skipped.add(file + ":" + line.number()));
    skipped.report(warnings);
    List<String> oneSided =
        Stream.concat(shape.senders().stream(), shape.receivers().stream())
            .filter(name -> shape.senders().contains(name) != shape.receivers().contains(name))
            .map(Spelling::quote)
            .toList();
    if (!oneSided.isEmpty()) {
      warnings.accept(
          "%s: These nodes have a row or a column, but not both: %s. Check their spelling."
              .formatted(file, Excerpt.of(oneSided, MOST_NAMED)));
    }
    if (shape.couldBeLinks()) {
      warnings.accept(
          file + ": Read as a matrix. If each row is two nodes and a number, use --layout links.");
    }
    Survey survey = reader.fields.survey(unused -> reader.measure(true), false, warnings);
    reader.fields.account(survey, file, "heading", warnings);
    if (shape.rows().stream().anyMatch(row -> row.cells().size() > shape.receivers().size())) {
      warnings.accept(file + ": Ignored the totals to the right of the matrix.");
    }
    if (options.directed || !reader.isTriangle()) {
      survey.directions = Directions.DIRECTED;
    } else {
      survey = reader.measure(false);
      reader.fields.account(survey, file, "heading", warning -> {});
      survey.describe("one triangle");
      if (!options.symmetric) {
        warnings.accept(
            file
                + ": Only one triangle of the matrix is filled, so its links were taken as symmetric."
                + " Confirm that with --symmetric, or use --directed.");
      }
    }
    survey.describe("ignoring the diagonal");
    return survey;
  }

  private boolean isTriangle() {
    return heardAbove != heardBelow;
  }

  /** Zeros count where they are measurements, but not where they fill an unused triangle. */
  private Survey measure(boolean withZeros) {
    Survey survey = fields.newSurvey("matrix");
    Places.check(
        file + ":" + shape.rows().get(0).number(),
        () -> {
          // A pivot table leaves out the first node's column or the last one's row.
          if (!shape.receivers().contains(shape.senders().get(0))) {
            survey.node(shape.senders().get(0));
          }
          shape.receivers().forEach(survey::node);
          shape.senders().forEach(survey::node);
        });
    for (int row = 0; row < shape.rows().size(); row++) {
      for (int column = 0; column < shape.receivers().size(); column++) {
        measure(survey, row, column, withZeros);
      }
    }
    return survey;
  }

  private void measure(Survey survey, int row, int column, boolean withZeros) {
    int src = survey.node(shape.senders().get(row));
    int dst = survey.node(shape.receivers().get(column));
    Supplier<String> place =
        () ->
            file
                + ":"
                + shape.rows().get(row).number()
                + ": column "
                + Spelling.quote(shape.receivers().get(column));
    if (src == dst) {
      return;
    }
    try {
      Measurement cell = fields.readCell(shape.cell(row, column), place).orElse(null);
      boolean heard = cell != null && (cell.heard() || cell.value() > 0);
      heardAbove |= heard && src < dst;
      heardBelow |= heard && src > dst;
      if (cell != null && (heard || withZeros)) {
        survey.measure(src, dst, cell, "", place);
      }
    } catch (InputException e) {
      throw e.at(place.get());
    }
  }
}
