package tdmh.regression;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tdmh.mac.sim.Simulation;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;
import tdmh.models.Topology;
import tdmh.models.io.ImportOptions;
import tdmh.models.io.Recording;
import tdmh.models.io.ScheduleFiles;
import tdmh.models.io.TopologyFiles;
import tdmh.models.io.Trace;
import tdmh.models.sections.ProblemSection;
import tdmh.models.sections.Sections;
import tdmh.support.Spelling;
import tdmh.support.WorkLimits;
import tdmh.support.input.Require;
import tdmh.support.json.Documents;
import tdmh.support.json.Value;

/** Reads the cases of a suite file, of a lone problem, or of a folder of both. */
final class SuiteReader {
  private static final int FORMAT = 1;

  private final SuiteOptions defaults;
  private final Consumer<String> warnings;
  private final List<CaseSpec> cases = new ArrayList<>();
  private final Set<List<Object>> names = new HashSet<>();
  private final Set<Path> filesRead = new HashSet<>();

  SuiteReader(SuiteOptions defaults, Consumer<String> warnings) {
    this.defaults = defaults;
    this.warnings = warnings;
  }

  List<CaseSpec> read(Path suite) {
    if (Files.isDirectory(suite)) {
      readFolder(suite);
    } else {
      readFile(suite, Documents.read(suite, warnings));
    }
    if (cases.isEmpty()) {
      throw new InputException(
          suite.toString(),
          "There is no case here.",
          "Name a problem, a file with \"cases\", or a folder that holds some.");
    }
    return List.copyOf(cases);
  }

  /** Every file that went into the cases. */
  Set<Path> filesRead() {
    return filesRead;
  }

  /** A problem in a folder is a case of its own, unless some case names it. */
  private void readFolder(Path folder) {
    List<Path> others = new ArrayList<>();
    for (Path file : documentsIn(folder)) {
      Value document = Documents.read(file, warnings);
      if (has(document, "cases") || has(document, "problem") || has(document, "expect")) {
        readFile(file, document);
      } else {
        others.add(file);
      }
    }
    others.removeIf(this::wasRead);
    for (Path file : others) {
      Value document = Documents.read(file, warning -> {});
      if (has(document, "topology")) {
        readFile(file, document);
      }
    }
    others.removeIf(this::wasRead);
    others.forEach(
        file ->
            warnings.accept(
                file + ": Skipped, as it is neither a case nor a problem, and no case names it."));
  }

  private static List<Path> documentsIn(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .filter(
              file ->
                  folder
                      .relativize(file)
                      .toString()
                      .matches("(?is)(?!(.*[/\\\\])?\\.).*\\.(json|ya?ml)"))
          .filter(file -> !file.toString().endsWith(Baselines.ENDING))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          folder.toString(), "The folder cannot be read in full.", "Check its permissions.");
    }
  }

  private void readFile(Path file, Value document) {
    markRead(file);
    Documents.requireFormat(document, FORMAT);
    if (has(document, "cases")) {
      document.requireFields("format", "cases");
      document.required("cases").items().forEach(entry -> readCase(file, entry));
    } else if (has(document, "topology")) {
      add(
          file,
          Documents.parse("{}", file.toString()),
          ProblemSection.read(document, file, defaults.reading(), defaults.minDelivery(), warnings),
          stem(file));
    } else {
      readCase(file, document);
    }
  }

  private void readCase(Path file, Value entry) {
    entry.requireFields(
        "format",
        "name",
        "problem",
        "schedule",
        "trace",
        "objective",
        "workLimit",
        "seed",
        "simulateSeconds",
        "expect");
    Value problem = entry.required("problem");
    Path problemFile = problem.isObject() ? file : markRead(problem.existingFile(file));
    Value document = problem.isObject() ? problem : Documents.read(problemFile, warnings);
    String name =
        entry
            .read("name", value -> Require.name("The name", value.text().strip()))
            .orElse(stem(problemFile));
    add(
        file,
        entry,
        ProblemSection.read(
            document, problemFile, defaults.reading(), defaults.minDelivery(), warnings),
        name);
  }

  private void add(Path file, Value entry, ProblemSection format, String name) {
    Path baseline = defaults.baseline().orElse(file.resolveSibling(stem(file) + Baselines.ENDING));
    if (!names.add(List.of(baseline, name))) {
      throw entry.error(
          "Two cases have the name " + Spelling.quote(name) + ".",
          "Give each case a \"name\" of its own.");
    }
    format.files().forEach(this::markRead);
    Problem problem = format.problem();
    if (problem.network().mac() == Mac.TSCH && entry.optional("simulateSeconds").isPresent()) {
      warnings.accept(
          "Case "
              + Spelling.quote(name)
              + " is not simulated, because the simulator does not speak TSCH. Its delivery is calculated.");
    }
    Optional<Recording> trace = trace(file, entry, format);
    trace
        .flatMap(Recording::trace)
        .ifPresent(found -> warnOfMissingNodes(name, problem.topology(), found));
    // Work, not time, limits the solver, so that a run repeats exactly.
    SolveOptions solving =
        SolveOptions.defaults()
            .withObjective(
                entry
                    .read("objective", value -> value.choice(Objective.class))
                    .orElse(Objective.LATENCY))
            .withSeed(entry.read("seed", Value::integer).orElse(0))
            .withWorkLimit(WorkLimits.QUICK_UNITS);
    cases.add(
        new CaseSpec(
            name,
            problem,
            entry
                .read("schedule", value -> value.existingFile(file))
                .or(defaults::schedule)
                .map(found -> ScheduleFiles.read(markRead(found), warnings)),
            trace,
            entry
                .read("workLimit", value -> solving.withWorkLimit(value.integer()))
                .orElse(solving),
            entry.read(
                "simulateSeconds", value -> Simulation.seconds(value.decimal().doubleValue())),
            entry
                .read("expect", section -> Expectations.read(section, problem, trace.isPresent()))
                .orElse(Expectations.NONE),
            baseline));
  }

  /**
   * The first that exists of: the case's trace, the default trace, and the problem's topology file
   * if it records time.
   */
  private Optional<Recording> trace(Path file, Value entry, ProblemSection format) {
    Topology topology = format.problem().topology();
    ImportOptions options =
        defaults
            .reading()
            .withNetwork(format.problem().network())
            .withMaster(topology.master())
            .withMinReliability(topology.minReliability());
    Optional<Value> section = entry.optional("trace");
    if (section.isEmpty()) {
      return defaults
          .trace()
          .map(found -> readTrace(found, options))
          .or(() -> format.recording().filter(own -> own.trace().isPresent()));
    }
    return Optional.of(
        section.get().isObject()
            ? readTrace(
                section.get().required("file").existingFile(file),
                Sections.readImportOptions(section.get(), options))
            : readTrace(section.get().existingFile(file), options));
  }

  private Recording readTrace(Path file, ImportOptions options) {
    Recording recording = TopologyFiles.read(markRead(file), options, warnings);
    if (recording.trace().isEmpty()) {
      throw new InputException(
          file.toString(),
          "The file records no times, so it cannot be replayed.",
          "Name a K7 trace, a link table with a time column, or a master's log.");
    }
    return recording;
  }

  private void warnOfMissingNodes(String name, Topology planned, Trace trace) {
    Topology recorded = trace.windows().get(0).topology();
    List<NodeId> missing =
        planned.nodes().stream().filter(node -> !recorded.contains(node)).toList();
    if (!missing.isEmpty()) {
      warnings.accept(
          "The trace of case %s lacks %s of the problem, such as %s; they count as out of reach."
              .formatted(
                  Spelling.quote(name), Spelling.count(missing.size(), "node"), missing.get(0)));
    }
  }

  /** Adds the file to those read, and returns it. */
  private Path markRead(Path file) {
    filesRead.add(file.toAbsolutePath().normalize());
    return file;
  }

  private boolean wasRead(Path file) {
    return filesRead.contains(file.toAbsolutePath().normalize());
  }

  private static boolean has(Value document, String field) {
    return document.isObject() && document.fieldNames().contains(field);
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.(json|ya?ml)(\\.gz)?$", "");
  }
}
