package tdmh.cli.regress;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import tdmh.support.json.Documents;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/** The file that records the accepted figures of a suite's cases, by their names. */
final class Baselines {
  static final String ENDING = ".baseline.json";
  private static final int FORMAT = 1;

  private Baselines() {}

  /** Empty if no baseline has been recorded. */
  static Map<String, Figures> read(Path file, Consumer<String> warnings) {
    if (!Files.exists(file)) {
      return Map.of();
    }
    Value document = Documents.read(file, warnings);
    Documents.requireFormat(document, FORMAT);
    return Figures.fields(
        document.requireFields("format", "baselines").required("baselines"), Figures::read);
  }

  static String toJson(List<CaseResult> results) {
    Map<String, Object> cases = new TreeMap<>();
    results.forEach(result -> cases.put(result.name(), result.figures().toJson()));
    return JsonText.document(JsonText.object("format", FORMAT, "baselines", cases));
  }
}
