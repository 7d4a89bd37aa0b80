package tdmh.solver;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.io.ProblemFiles;

/** Short ways to write the small problems of the tests. */
public final class Problems {
  private Problems() {}

  /** The default network; {@code links} and {@code streams} are the insides of YAML lists. */
  public static Problem of(String links, String... streams) {
    return on("", links, streams);
  }

  /** Tiles of 100 ms that hold {@code slots} data slots and no control slot. */
  public static Problem withSlots(int slots, String links, String... streams) {
    return on("slotMs: " + 100 / slots + ", downlinkSlots: 0, uplinkSlots: 0", links, streams);
  }

  /** The streams are named a, b, c and so on. */
  public static Problem on(String network, String links, String... streams) {
    return plant(network, "links: [" + links + "]", "", streams);
  }

  /** Like {@link #on}, with the insides of the whole topology and of the list of chains. */
  public static Problem plant(String network, String topology, String chains, String... streams) {
    String listed =
        IntStream.range(0, streams.length)
            .mapToObj(i -> "{id: " + (char) ('a' + i) + ", " + streams[i] + "}")
            .collect(Collectors.joining(", "));
    return ProblemFiles.parse(
        "network: {%s}\ntopology: {%s}\nstreams: [%s]\nchains: [%s]"
            .formatted(network, topology, listed, chains));
  }

  public static List<String> admitted(Schedule schedule) {
    return schedule.streams().stream().map(ScheduledStream::id).toList();
  }

  /** Each path of a stream as its nodes, such as "2 1 0". */
  public static List<String> routes(Schedule schedule, String id) {
    return schedule.stream(id).orElseThrow().paths().stream()
        .map(
            path ->
                path.get(0).tx()
                    + path.stream().map(hop -> " " + hop.rx()).collect(Collectors.joining()))
        .toList();
  }
}
