package tdmh.cli.simulate;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tdmh.models.NodeId;
import tdmh.models.Topology;
import tdmh.support.files.CsvText;
import tdmh.support.json.JsonText;

/**
 * The master's view as a trace: a snapshot of all links after each second in which it changed. It
 * lists both directions, because only a directed trace can say that a link is absent, and so hold
 * an empty view.
 */
final class ViewTrace {
  private static final List<String> HEADINGS = List.of("time", "src", "dst", "reliability");

  /** There 0 means that there is no link, so one that only interferes needs another value. */
  private static final double WEAK = 0.5;

  private final Optional<Sink> sink;
  private final double weak;
  private final Map<List<NodeId>, Double> links = new LinkedHashMap<>();
  private @Nullable Topology changed;
  private double writtenSeconds;

  ViewTrace(Topology truth, Optional<Sink> sink) {
    this.sink = sink;
    weak = truth.minReliability() > WEAK ? WEAK : truth.minReliability() / 2;
    truth.links().forEach(link -> links.put(List.of(link.a(), link.b()), 0.0));
    write(0, true);
  }

  void viewChanged(Topology view) {
    changed = view;
  }

  void secondEnded(long seconds) {
    Topology view = changed;
    if (view != null && sink.isPresent()) {
      links.replaceAll((ends, earlier) -> 0.0);
      view.links()
          .forEach(link -> links.put(List.of(link.a(), link.b()), view.isUsable(link) ? 1 : weak));
      write((double) seconds, false);
      changed = null;
    }
  }

  /** A last snapshot shows how long the final view held. */
  void finish(double seconds) {
    if (seconds > writtenSeconds) {
      write(seconds, false);
    }
  }

  private void write(double seconds, boolean withHeadings) {
    writtenSeconds = seconds;
    if (sink.isPresent()) {
      String time = JsonText.line(seconds);
      String table =
          CsvText.of(
              HEADINGS,
              links.entrySet().stream()
                  .flatMap(link -> rows(time, link.getKey(), link.getValue())));
      String text = withHeadings ? table : table.substring(table.indexOf('\n') + 1);
      sink.get().write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static Stream<List<?>> rows(String time, List<NodeId> ends, double reliability) {
    return Stream.of(
        List.of(time, ends.get(0), ends.get(1), reliability),
        List.of(time, ends.get(1), ends.get(0), reliability));
  }
}
