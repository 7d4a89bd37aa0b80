package tdmh.report.page;

import static tdmh.report.page.Markup.add;
import static tdmh.report.page.Markup.tag;
import static tdmh.report.page.Markup.with;

import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import tdmh.support.Spelling;
import tdmh.support.files.Sha256;
import tdmh.support.json.JsonText;

/**
 * One HTML file that holds its own styles and scripts, and forbids the browser to fetch anything.
 */
public final class Page {
  private final String kind;
  private final String subject;
  private final Element contents = tag("nav", with("aria-label", "Contents"));
  private final Element main = tag("main");
  private final Set<String> styles = new LinkedHashSet<>(List.of(Assets.own("page.css")));
  private final Set<String> scripts = new LinkedHashSet<>(List.of(Assets.own("tables.js")));

  /** A page such as the "Schedule report" of a file. */
  public Page(String kind, Path subject) {
    this.kind = kind;
    this.subject =
        String.valueOf(
            Objects.requireNonNullElse(
                subject.toAbsolutePath().normalize().getFileName(), subject));
  }

  /** The box at the top that gives the result in one line. */
  public void banner(Tone tone, String headline, Object... content) {
    add(
        main,
        tag(
            "section.banner." + Spelling.of(tone),
            with("id", "verdict"),
            tag("h2", tone.label(headline)),
            List.of(content)));
  }

  /** A row of {@link #tile}s. */
  public void tiles(Element... tiles) {
    add(main, tag("dl.tiles", List.of(tiles)));
  }

  /** One headline figure. */
  public static Element tile(String name, Object value, Object remark) {
    return tag("div", tag("dt", name), tag("dd.value", value), tag("dd", remark));
  }

  /** A section that the contents list. */
  public void section(String anchor, String title, Object... content) {
    add(contents, tag("a", with("href", "#" + anchor), title));
    unlistedSection(anchor, title, content);
  }

  public void unlistedSection(String anchor, String title, Object... content) {
    add(main, tag("section", with("id", anchor), tag("h2", title), List.of(content)));
  }

  /** Includes a style sheet or a script of the project. */
  public void use(String asset) {
    (asset.endsWith(".css") ? styles : scripts).add(Assets.own(asset));
  }

  /** The plots in a grid; the page takes in the library that draws them. */
  public Element plots(List<Plot> plots) {
    styles.add(Assets.uplot("uPlot.min.css"));
    scripts.add(Assets.uplot("uPlot.iife.min.js"));
    use("plots.js");
    return tag("div.plots", plots.stream().map(Plot::html).toList());
  }

  /** A remark in small type. */
  public static Element note(Object... content) {
    return tag("p.note", content);
  }

  /** Says that a table is cut short, if it is, and what lists the rest. */
  public static Optional<Element> remainder(int listed, int all, String elsewhere) {
    return listed < all
        ? Optional.of(
            note("Only " + listed + " of " + all + " are listed; " + elsewhere + " lists all."))
        : Optional.empty();
  }

  /** Data for a script. JSON can spell a less-than sign so that no name closes the element. */
  public static Element data(Object value) {
    return tag(
        "script",
        with("type", "application/json"),
        new DataNode(JsonText.line(value).replace("<", "\\u003c")));
  }

  public String render() {
    String policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src "
            + scripts.stream().map(Page::policySource).collect(Collectors.joining(" "));
    Element head =
        tag(
            "head",
            tag("meta", with("charset", "utf-8")),
            tag("meta", with("http-equiv", "Content-Security-Policy", "content", policy)),
            tag("meta", with("name", "viewport", "content", "width=device-width, initial-scale=1")),
            tag("link", with("rel", "icon", "href", "data:,")),
            tag("title", kind + ": " + subject),
            styles.stream().map(style -> tag("style", new DataNode(style))).toList());
    String version =
        Objects.requireNonNullElse(
            Page.class.getPackage().getImplementationVersion(), "(unpackaged)");
    Element body =
        tag(
            "body",
            tag("header", tag("h1", tag("small", kind), subject), contents),
            main,
            tag("footer", "Made by tdmh " + version + ". This page needs no network."),
            scripts.stream().map(script -> tag("script", new DataNode(script))).toList());
    Document document = new Document("");
    document.outputSettings().prettyPrint(false);
    return "<!DOCTYPE html>\n"
        + add(document, tag("html", with("lang", "en"), head, body)).outerHtml()
        + "\n";
  }

  /** A script's digest, as a content security policy names it. */
  private static String policySource(String script) {
    byte[] digest = HexFormat.of().parseHex(Sha256.ofText(script));
    return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
  }
}
