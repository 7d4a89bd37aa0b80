package tdmh.report.page;

import static tdmh.report.page.Markup.add;
import static tdmh.report.page.Markup.tag;
import static tdmh.report.page.Markup.with;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** A table for both plain text and a page. A heading that starts with {@code >} is of numbers. */
public final class Sheet {
  private static final int MOST_ROWS_UNSCROLLED = 14;

  private final String[] headings;
  private final List<List<Cell>> rows = new ArrayList<>();

  public Sheet(String... headings) {
    this.headings = headings.clone();
  }

  /** Each value is a {@link Cell}, or is shown as its text. */
  public Sheet row(Object... values) {
    rows.add(Arrays.stream(values).map(Cell::of).toList());
    return this;
  }

  public int size() {
    return rows.size();
  }

  /** A copy without the columns that hold no figure. */
  public Sheet withoutEmptyColumns() {
    int[] kept =
        IntStream.range(0, headings.length)
            .filter(
                column ->
                    rows.stream().anyMatch(row -> !row.get(column).toString().equals(Units.NONE)))
            .toArray();
    Sheet copy =
        new Sheet(Arrays.stream(kept).mapToObj(column -> headings[column]).toArray(String[]::new));
    rows.forEach(row -> copy.rows.add(Arrays.stream(kept).mapToObj(row::get).toList()));
    return copy;
  }

  public List<String> headings() {
    return List.of(headings);
  }

  /** The cells of each row as plain text. */
  public List<List<String>> textRows() {
    return rows.stream().map(row -> row.stream().map(Cell::toString).toList()).toList();
  }

  /** The table, or nothing if there are no rows. A long one scrolls, and says how long it is. */
  public Optional<Element> html(String name) {
    Element head = tag("tr");
    for (String heading : headings) {
      add(
          head,
          tag(
              heading.startsWith(">") ? "th.number" : "th",
              with("scope", "col"),
              heading.replaceFirst("^>", "")));
    }
    Element body = tag("tbody");
    for (List<Cell> row : rows) {
      Element line = tag("tr");
      for (int column = 0; column < row.size(); column++) {
        add(line, row.get(column).html(headings[column].startsWith(">") ? "td.number" : "td"));
      }
      add(body, line);
    }
    boolean isLong = rows.size() > MOST_ROWS_UNSCROLLED;
    Element box =
        tag(
            isLong ? "div.sheet.long" : "div.sheet",
            with("tabindex", 0, "role", "region", "aria-label", name),
            tag("table", tag("thead", head), body));
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            isLong
                ? tag(
                    "div",
                    box,
                    tag(
                        "p.note.screen",
                        "The table scrolls through "
                            + rows.size()
                            + " rows. A heading sorts them."))
                : box);
  }
}
