package tdmh.regression;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import tdmh.support.files.AtomicFile;
import tdmh.support.json.Documents;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/** Reads and writes a baseline file, which holds the accepted figures of each case by its name. */
final class Baselines {
  static final String ENDING = ".baseline.json";
  private static final int FORMAT = 1;

  private Baselines() {}

  /** Empty if no baseline has been recorded. */
  static Map<String, CaseFigures> read(Path file, Consumer<String> warnings) {
    if (!Files.exists(file)) {
      return Map.of();
    }
    Value document = Documents.read(file, warnings);
    Documents.requireFormat(document, FORMAT);
    return CaseFigures.fields(
        document.requireFields("format", "baselines").required("baselines"), CaseFigures::read);
  }

  static void write(Path file, List<CaseResult> results) {
    Map<String, Object> cases = new TreeMap<>();
    results.forEach(result -> cases.put(result.name(), result.figures().toJson()));
    AtomicFile.write(
        file, JsonText.document(JsonText.object("format", FORMAT, "baselines", cases)));
  }
}
