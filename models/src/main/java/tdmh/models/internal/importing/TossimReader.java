package tdmh.models.internal.importing;

import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import tdmh.models.InputException;
import tdmh.models.internal.table.Separator;
import tdmh.models.internal.table.TableLines;
import tdmh.models.internal.table.TableLines.Line;
import tdmh.support.files.TextInput;
import tdmh.support.input.Places;
import tdmh.support.input.Tally;

/** Reads a topology of TOSSIM, TinyOS's simulator. A gain is the signal of a sender at 0 dBm. */
final class TossimReader {
  private static final Pattern START = Pattern.compile("\\s*+(gain|noise)\\h++\\d++\\h++-?\\d");
  private static final int GAIN_CELLS = 4;

  private final AttributedGraph graph;
  private final Tally noise = new Tally("Ignored %s about noise", "line");

  private TossimReader(String file) {
    graph = new AttributedGraph(file);
  }

  static boolean recognises(String head) {
    return START.matcher(head).lookingAt();
  }

  static Survey read(TextInput input, ImportSettings options, Consumer<String> warnings) {
    TossimReader reader = new TossimReader(input.name());
    TableLines.read(
        input,
        Separator.SPACES,
        line -> {
          String place = input.name() + ":" + line.number();
          Places.check(place, () -> reader.add(line, place));
          return true;
        });
    reader.noise.report(warnings);
    return reader.graph.survey("TOSSIM topology", false, options, warnings);
  }

  private void add(Line line, String place) {
    if (line.cell(0).equals("noise")) {
      noise.add(place);
    } else if (line.cell(0).equals("gain") && line.cells().size() == GAIN_CELLS) {
      graph.node(line.cell(1), Map.of()).node(line.cell(2), Map.of());
      graph.edge(line.cell(1), line.cell(2), true, Map.of("gain", line.cell(3)), place);
    } else {
      throw new InputException(
          "Expected a gain or a noise floor.", "Write the line as: gain 0 1 -70.5");
    }
  }
}
