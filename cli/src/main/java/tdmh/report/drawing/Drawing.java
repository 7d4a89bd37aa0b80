package tdmh.report.drawing;

import static tdmh.report.page.Markup.add;
import static tdmh.report.page.Markup.tag;
import static tdmh.report.page.Markup.with;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import tdmh.report.page.Assets;
import tdmh.report.page.Markup;

/**
 * A picture with what a reader needs beside it, for a page or for a file of its own.
 *
 * @param remark what is left out, or how it was made
 */
record Drawing(
    String title, Element content, int width, int height, List<Key> keys, String remark) {
  private static final int LEAST_FILE_WIDTH = 480;
  private static final int LINE_HEIGHT = 22;
  private static final int SAMPLE_WIDTH = 28;
  private static final int CHAR_WIDTH = 7;

  /** An entry of the legend. Its sample is 24 by 16 pixels. */
  record Key(Element sample, String meaning) {}

  Element inPage() {
    return svg(width, height, with("role", "img", "aria-label", title), content.clone());
  }

  Element legend() {
    return tag(
        "ul.legend",
        keys.stream()
            .map(
                key ->
                    tag(
                        "li",
                        svg(24, 16, with("aria-hidden", true), key.sample().clone()),
                        key.meaning()))
            .toList());
  }

  /** A whole SVG document, with the legend and the remark under the picture. */
  String asFile() {
    int fileWidth = Math.max(LEAST_FILE_WIDTH, width);
    Element footer = tag("g");
    int x = 0;
    int y = height + LINE_HEIGHT / 2;
    List<Element> items = new ArrayList<>();
    keys.forEach(
        key ->
            items.add(
                tag(
                    "g",
                    key.sample().clone(),
                    tag("text.caption", with("x", SAMPLE_WIDTH, "y", 12), key.meaning()))));
    for (int i = 0; i < items.size(); i++) {
      int itemWidth = SAMPLE_WIDTH + CHAR_WIDTH * (keys.get(i).meaning().length() + 2);
      if (x > 0 && x + itemWidth > fileWidth) {
        x = 0;
        y += LINE_HEIGHT;
      }
      add(footer, add(items.get(i), at(x + CHAR_WIDTH, y)));
      x += itemWidth;
    }
    y += LINE_HEIGHT / 2;
    Pattern line = Pattern.compile("\\S.{0," + (fileWidth / CHAR_WIDTH - 2) + "}(?= |$)");
    for (String text : line.matcher(remark).results().map(match -> match.group()).toList()) {
      y += LINE_HEIGHT;
      add(footer, tag("text.caption", with("x", CHAR_WIDTH, "y", y), text));
    }
    Document document = new Document("");
    document.outputSettings().prettyPrint(false).syntax(Document.OutputSettings.Syntax.xml);
    add(
        document,
        svg(
            fileWidth,
            y + LINE_HEIGHT,
            with("xmlns", "http://www.w3.org/2000/svg"),
            tag("title", title),
            tag("style", Assets.own("drawing.css")),
            tag("rect", with("width", "100%", "height", "100%", "fill", "#fff")),
            content.clone(),
            footer));
    return document.outerHtml() + "\n";
  }

  static Markup.Attributes at(int x, int y) {
    return with("transform", "translate(" + x + " " + y + ")");
  }

  private static Element svg(int width, int height, Object... content) {
    return tag(
        "svg.drawing",
        with("width", width, "height", height, "viewBox", "0 0 " + width + " " + height),
        List.of(content));
  }
}
