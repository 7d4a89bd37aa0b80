package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.models.internal.format.NodeNames;
import tdmh.models.internal.table.Separator;
import tdmh.models.internal.table.TableLines;
import tdmh.models.internal.table.TableLines.Line;
import tdmh.support.Limits;
import tdmh.support.files.TextInput;
import tdmh.support.input.Numbers;
import tdmh.support.input.Require;

/**
 * Recognises a matrix of links: with labels on both sides, on one, or on none.
 *
 * @param corner the cell before the columns' labels, which may name what is measured
 * @param rows the numbers of each row, without its label
 * @param skipped the lines of the file that are no part of the matrix
 * @param couldBeLinks whether the rows would also make sense as two nodes and a number
 */
record MatrixShape(
    String corner,
    List<String> senders,
    List<String> receivers,
    List<Line> rows,
    List<Line> skipped,
    boolean couldBeLinks) {
  private static final int MOST_OTHER_LINES = 20;
  private static final int LINK_ROW_CELLS = 3;

  /** {@code certain} says that the user has called the file a matrix. */
  static Optional<MatrixShape> find(TextInput input, boolean certain) {
    Separator separator = TableLines.separatorOfNumbers(input);
    List<Line> lines = new ArrayList<>();
    int[] width = {0};
    // A matrix has about as many rows as columns, so a long table is given up early.
    boolean whole =
        TableLines.read(
            input,
            separator,
            line -> {
              lines.add(line);
              width[0] = Math.max(width[0], line.cells().size());
              Require.atMost(
                  "cells of a matrix",
                  lines.size() * Math.min(width[0], lines.size()),
                  Limits.MAX_MATRIX_CELLS);
              Require.atMost("columns", width[0], Limits.MAX_NODES);
              return lines.size() <= 2 * width[0] + MOST_OTHER_LINES;
            });
    Optional<MatrixShape> found = Optional.empty();
    for (int top = 0;
        whole && found.isEmpty() && top < Math.min(lines.size(), MOST_OTHER_LINES);
        top++) {
      found = labelled(lines, top, certain);
    }
    return found
        .or(
            () ->
                (whole
                        && (certain
                            || lines.stream()
                                .noneMatch(
                                    line -> line.cells().size() == width[0] && namesColumns(line))))
                    ? unlabelled(lines, certain)
                    : Optional.empty())
        .filter(shape -> separator != Separator.SPACES || shape.isAligned());
  }

  /** The cell, or nothing if the row ends before it. */
  String cell(int row, int column) {
    return rows.get(row).cell(column);
  }

  /** Spaces cannot show an empty cell, so only full rows or a lower triangle can be trusted. */
  private boolean isAligned() {
    return rows.stream().allMatch(row -> row.cells().size() == receivers.size())
        || IntStream.range(0, rows.size())
            .allMatch(row -> rows.get(row).cells().size() == rows.get(0).cells().size() + row);
  }

  private static Optional<MatrixShape> labelled(List<Line> lines, int top, boolean certain) {
    List<String> header = lines.get(top).cells();
    List<Line> body = lines.stream().skip(top + 1L).filter(line -> !line.isSummary()).toList();
    // The table may start some columns in. R, and pandas with spaces, write no corner.
    int indent = body.stream().mapToInt(Line::indent).min().orElse(0);
    body = body.stream().map(line -> line.from(indent)).filter(line -> !line.isRemark()).toList();
    header = header.subList(Math.min(indent, header.size()), header.size());
    List<String> senders = names(body.stream().map(line -> line.cell(0)).toList());
    if (header.size() < 2 || body.size() < 2 || !areLabels(senders) || !areMostlyNumbers(body)) {
      return Optional.empty();
    }
    boolean hasCorner =
        !senders.contains(names(header).get(0))
            && body.stream().mapToInt(line -> line.cells().size()).max().orElse(0)
                <= lines.get(top).cells().size() - indent;
    List<String> labels = header.subList(hasCorner ? 1 : 0, header.size());
    List<String> receivers =
        withoutPrefixOfR(
            names(labels.stream().takeWhile(label -> !TableLines.isSummaryWord(label)).toList()),
            senders);
    List<Line> rows = body.stream().map(line -> line.from(1)).toList();
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    boolean fits =
        hasCorner
            ? fitsCorner(header.get(0), senders, receivers, rows, certain)
            : Set.copyOf(senders).equals(Set.copyOf(receivers)) && width >= labels.size();
    if (!fits || !areLabels(receivers) || width > labels.size()) {
      return Optional.empty();
    }
    return Optional.of(
        new MatrixShape(
            hasCorner ? header.get(0) : "",
            senders,
            receivers,
            rows,
            others(lines, rows, lines.get(top).number()),
            false));
  }

  /** With a corner, the rows and the columns need only have most nodes in common. */
  private static boolean fitsCorner(
      String corner,
      List<String> senders,
      List<String> receivers,
      List<Line> rows,
      boolean certain) {
    long shared = senders.stream().filter(new HashSet<>(receivers)::contains).count();
    return !Numbers.isNumeric(corner)
        && shared >= (certain || corner.isEmpty() ? 1 : 2)
        && 2 * shared >= Math.min(senders.size(), receivers.size())
        && !(corner.isEmpty() && couldBeValues(receivers, shared, rows));
  }

  private static Optional<MatrixShape> unlabelled(List<Line> lines, boolean certain) {
    List<Line> body =
        lines.stream()
            .dropWhile(
                line ->
                    line.cells().size() < 2 ? !isCorner(line, lines) : !areNumbers(line.from(1)))
            .toList();
    int size = body.size();
    int width = body.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
    List<String> names = IntStream.range(0, size).mapToObj(Integer::toString).toList();
    long header = 0;
    if (size > LINK_ROW_CELLS - 1
        && width == size + 1
        && body.stream().noneMatch(line -> Numbers.isNumeric(line.cell(0)))) {
      names = body.stream().map(line -> line.cell(0)).toList();
      body = body.stream().map(line -> line.from(1)).toList();
    } else if (width == size - 1 && counts(names(body.get(0).cells()))) {
      names = names(body.get(0).cells());
      header = body.get(0).number();
      body = body.subList(1, size);
    } else if (width != size) {
      return Optional.empty();
    } else if (size < lines.size() && lines.get(lines.size() - size - 1).cells().size() == size) {
      Line above = lines.get(lines.size() - size - 1);
      names = above.cells();
      header = above.number();
    }
    if (names.size() < 2 || !areLabels(names) || !body.stream().allMatch(MatrixShape::areNumbers)) {
      return Optional.empty();
    }
    boolean couldBeLinks =
        !certain
            && names.size() <= LINK_ROW_CELLS
            && body.stream().allMatch(MatrixShape::couldBeLink);
    MatrixShape shape =
        new MatrixShape("", names, names, body, others(lines, body, header), couldBeLinks);
    return Optional.of(shape).filter(found -> certain || found.isLikely());
  }

  /** Labels such as a and b may be nodes, but src or pdr head the columns of a table of links. */
  private static boolean namesColumns(Line line) {
    return !areNumbers(line.from(1))
        && line.cells().stream()
            .anyMatch(
                cell ->
                    cell.matches("(?i)src|source|from|sender|tx")
                        || (cell.length() > 1 && Heading.of(0, cell).kind() != Heading.Kind.OTHER));
  }

  /** A lone number starts a lower triangle, unless it counts the rows below it. */
  private static boolean isCorner(Line line, List<Line> lines) {
    int next = lines.indexOf(line) + 1;
    return areNumbers(line)
        && next < lines.size()
        && lines.get(next).cells().size() == 2
        && lines.size() > LINK_ROW_CELLS;
  }

  /** A square of numbers may also be a short list of links or of positions. */
  private boolean isLikely() {
    boolean evenDiagonal =
        IntStream.range(0, rows.size()).mapToObj(row -> number(cell(row, row))).distinct().count()
            == 1;
    if (!couldBeLinks) {
      return evenDiagonal
          || rows.stream().flatMap(row -> row.cells().stream()).allMatch(cell -> number(cell) <= 1);
    }
    Set<List<Double>> pairs = new HashSet<>();
    boolean oddAsLinks = false;
    for (Line row : rows) {
      List<Double> ends = List.of(number(row.cell(0)), number(row.cell(1)));
      oddAsLinks |=
          !pairs.add(ends)
              || ends.get(0).equals(ends.get(1))
              || Math.max(ends.get(0), ends.get(1)) > 2 * LINK_ROW_CELLS;
    }
    return rows.size() == LINK_ROW_CELLS && evenDiagonal && oddAsLinks;
  }

  private static boolean couldBeLink(Line line) {
    return Stream.of(line.cell(0), line.cell(1)).allMatch(NodeNames::isWholeNumber);
  }

  private static double number(String cell) {
    return Numbers.isNumeric(cell) ? Numbers.fraction(cell, false) : 0;
  }

  private static boolean areNumbers(Line line) {
    return line.cells().stream().allMatch(Quality::isNumberOrMissing);
  }

  /** A stray word does not hide a labelled matrix, so that its cell can be named. */
  private static boolean areMostlyNumbers(List<Line> body) {
    List<String> cells = body.stream().flatMap(line -> line.from(1).cells().stream()).toList();
    return 2 * cells.stream().filter(Quality::isNumberOrMissing).count() > cells.size()
        && body.stream().filter(line -> !Quality.isNumberOrMissing(line.cell(1))).count() < 2;
  }

  /** Without labels, a matrix with an empty diagonal starts as one with an empty corner does. */
  private static boolean couldBeValues(List<String> labels, long shared, List<Line> rows) {
    List<Double> numbers = labels.stream().map(MatrixShape::number).toList();
    boolean ascending = shared > 1 && numbers.equals(numbers.stream().sorted().toList());
    boolean onAnotherScale =
        Collections.max(numbers) > 1
            && rows.stream()
                .flatMap(row -> row.cells().stream())
                .allMatch(cell -> number(cell) <= 1);
    return labels.stream().allMatch(Numbers::isNumeric) && !ascending && !onAnotherScale;
  }

  private static boolean areLabels(List<String> names) {
    return !names.contains("")
        && names.stream().noneMatch(name -> name.matches("-?0?[.,]\\d+|-\\d+|.*\\d ?%"))
        && new HashSet<>(names).size() == names.size();
  }

  /** Whether the labels are 0, 1, 2 and so on, as pandas writes them, or the same from 1. */
  private static boolean counts(List<String> labels) {
    return IntStream.of(0, 1)
        .anyMatch(
            first ->
                labels.size() > 2
                    && IntStream.range(0, labels.size())
                        .allMatch(i -> labels.get(i).equals(Integer.toString(first + i))));
  }

  private static List<String> names(List<String> cells) {
    return cells.stream().map(NodeNames::withoutZeroDecimals).toList();
  }

  /** R calls column 1 V1 or X1, and row 1 just 1. */
  private static List<String> withoutPrefixOfR(List<String> labels, List<String> senders) {
    return labels.stream().allMatch(label -> label.matches("[VX]\\d+") && !senders.contains(label))
        ? labels.stream().map(label -> label.substring(1)).toList()
        : labels;
  }

  private static List<Line> others(List<Line> lines, List<Line> rows, long header) {
    Set<Long> used = rows.stream().map(Line::number).collect(Collectors.toSet());
    return lines.stream()
        .filter(line -> line.number() != header && !used.contains(line.number()))
        .toList();
  }
}
