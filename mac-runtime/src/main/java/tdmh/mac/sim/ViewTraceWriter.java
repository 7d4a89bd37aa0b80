package tdmh.mac.sim;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tdmh.models.NodeId;
import tdmh.models.Topology;
import tdmh.support.files.CsvText;
import tdmh.support.json.JsonText;

/**
 * Writes the master's view of the topology as a CSV trace, with a snapshot of all links after each
 * second in which the view changed. Both directions are listed, because only a directed trace can
 * say that a link is absent.
 */
public final class ViewTraceWriter implements SimulationObserver {
  private static final List<String> HEADINGS = List.of("time", "src", "dst", "reliability");

  /** The reliability written for a link that only interferes, since in a trace 0 means no link. */
  private static final double WEAK = 0.5;

  private final Consumer<byte[]> out;
  private final double weak;
  private final Map<List<NodeId>, Double> links = new LinkedHashMap<>();
  private @Nullable Topology changed;
  private double writtenSeconds;

  /**
   * Writes the headings at once, and a first snapshot in which every link of {@code truth} is
   * absent.
   */
  public ViewTraceWriter(Topology truth, Consumer<byte[]> out) {
    this.out = out;
    weak = truth.minReliability() > WEAK ? WEAK : truth.minReliability() / 2;
    truth.links().forEach(link -> links.put(List.of(link.a(), link.b()), 0.0));
    write(0, true);
  }

  @Override
  public void viewChanged(long nanos, Topology view) {
    changed = view;
  }

  @Override
  public boolean progress(long seconds, long plannedSeconds) {
    Topology view = changed;
    if (view != null) {
      links.replaceAll((ends, earlier) -> 0.0);
      view.links()
          .forEach(link -> links.put(List.of(link.a(), link.b()), view.isUsable(link) ? 1 : weak));
      write((double) seconds, false);
      changed = null;
    }
    return true;
  }

  /** Call this when the run has ended. A last snapshot shows how long the final view held. */
  public void finish(double seconds) {
    if (seconds > writtenSeconds) {
      write(seconds, false);
    }
  }

  private void write(double seconds, boolean withHeadings) {
    writtenSeconds = seconds;

    String time = JsonText.line(seconds);
    String table =
        CsvText.of(
            HEADINGS,
            links.entrySet().stream().flatMap(link -> rows(time, link.getKey(), link.getValue())));
    String text = withHeadings ? table : table.substring(table.indexOf('\n') + 1);
    out.accept(text.getBytes(StandardCharsets.UTF_8));
  }

  private static Stream<List<?>> rows(String time, List<NodeId> ends, double reliability) {
    return Stream.of(
        List.of(time, ends.get(0), ends.get(1), reliability),
        List.of(time, ends.get(1), ends.get(0), reliability));
  }
}
