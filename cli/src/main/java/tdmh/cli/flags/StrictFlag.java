package tdmh.cli.flags;

import java.util.Map;
import picocli.CommandLine.Option;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Terminal;
import tdmh.support.json.JsonText;
import tdmh.verifier.analysis.NetworkCautions;

/** How a command shows {@link NetworkCautions}, and its {@code --strict}. Mix it in. */
public final class StrictFlag {
  @Option(
      names = "--strict",
      description =
          "Exit with 1 if a node cannot reach the master, or a TSCH cell misses some channels.")
  private boolean strict;

  public static void warn(NetworkCautions cautions, Terminal terminal) {
    cautions.messages().forEach(terminal::warn);
  }

  /** The value of the field {@code cautions} in a command's JSON. */
  public static Map<String, Object> json(NetworkCautions cautions) {
    return JsonText.object(
        "unreachableNodes",
        cautions.unreachableNodes(),
        "unreachableStreams",
        cautions.unreachableStreams(),
        "poorHopping",
        cautions.poorHopping().stream().map(JsonText::fields).toList(),
        "messages",
        cautions.messages());
  }

  /** Turns a yes into a no if strictness was asked for and there is a caution. */
  public int exitCode(int otherwise, NetworkCautions cautions) {
    return strict && otherwise == ExitCode.YES && !cautions.isEmpty() ? ExitCode.NO : otherwise;
  }
}
