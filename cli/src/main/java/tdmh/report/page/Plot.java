package tdmh.report.page;

import static tdmh.report.page.Markup.tag;
import static tdmh.report.page.Markup.with;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import org.jsoup.nodes.Element;
import tdmh.support.input.Numbers;
import tdmh.support.json.JsonText;

/** Lines over time, in which each value holds until the next. A browser draws them with uPlot. */
public final class Plot {
  private static final int FEWEST_UNITS = 3;
  private static final List<TimeUnit> UNITS =
      List.of(TimeUnit.DAYS, TimeUnit.HOURS, TimeUnit.MINUTES);

  private final String title;
  private final List<Double> seconds;
  private final Map<String, List<Double>> lines = new LinkedHashMap<>();
  private List<Double> eventSeconds = List.of();

  /** The times are in rising order, and count from the start. */
  public Plot(String title, List<Double> seconds) {
    this.title = title;
    this.seconds = List.copyOf(seconds);
  }

  /** A value for each time; one that is not a number leaves a gap. */
  public Plot line(String name, List<Double> values) {
    lines.put(name, List.copyOf(values));
    return this;
  }

  /** Marks these times with upright lines. */
  public Plot events(List<Double> times) {
    eventSeconds = List.copyOf(times);
    return this;
  }

  Element html() {
    double end = seconds.isEmpty() ? 0 : seconds.get(seconds.size() - 1);
    TimeUnit unit =
        UNITS.stream()
            .filter(each -> end >= FEWEST_UNITS * (double) each.toSeconds(1))
            .findFirst()
            .orElse(TimeUnit.SECONDS);
    double unitSeconds = (double) unit.toSeconds(1);
    return tag(
        "figure.plot",
        tag("figcaption", title),
        tag("div", with("role", "img", "aria-label", title + ". " + ranges())),
        tag("noscript", ranges()),
        Page.data(
            JsonText.object(
                "unit", unit,
                "times", seconds.stream().map(time -> time / unitSeconds).toList(),
                "events", eventSeconds.stream().map(time -> time / unitSeconds).toList(),
                "names", lines.keySet(),
                "lines", lines.values())));
  }

  /** For readers who cannot see the plot. */
  private String ranges() {
    StringJoiner text = new StringJoiner(" ");
    lines.forEach(
        (name, values) -> {
          DoubleSummaryStatistics range =
              values.stream()
                  .mapToDouble(value -> value)
                  .filter(Double::isFinite)
                  .summaryStatistics();
          text.add(
              name
                  + (range.getCount() == 0
                      ? ": none."
                      : ": "
                          + Numbers.plain(range.getMin())
                          + " to "
                          + Numbers.plain(range.getMax())
                          + "."));
        });
    return text.toString();
  }
}
