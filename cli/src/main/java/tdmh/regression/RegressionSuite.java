package tdmh.regression;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import tdmh.models.InputException;
import tdmh.support.Spelling;
import tdmh.support.input.Places;

/**
 * The regression cases of a file or a folder, as {@code tdmh regress} runs them.
 *
 * <p>A case is a problem and what is expected of it. A run schedules the problem, proves the
 * schedule, and may simulate it and replay it over a trace. The case fails if it newly misses an
 * expectation, or if a figure is worse than in its baseline, which is its last accepted result. The
 * solver is limited by work and not by time, so a run repeats exactly.
 *
 * <p>With JUnit 5, a {@code @TestFactory} method makes a test of each case:
 *
 * <pre>{@code
 * return RegressionSuite.read(Path.of("cases")).cases().stream()
 *     .map(each -> dynamicTest(each.name(), () -> each.run().assertNoRegression()));
 * }</pre>
 *
 * <p>A fault in any file is reported by an {@link InputException}.
 */
public final class RegressionSuite {
  private final Path path;
  private final SuiteOptions options;
  private final Consumer<String> warnings;
  private final Map<Path, List<CaseSpec>> casesByBaseline;
  private final Set<Path> inputFiles;

  private RegressionSuite(Path path, SuiteOptions options, Consumer<String> warnings) {
    this.path = path;
    this.options = options;
    this.warnings = warnings;
    // Cases often share files, and one warning about each is enough.
    Set<String> warned = new HashSet<>();
    SuiteReader reader =
        new SuiteReader(
            options, warning -> Optional.of(warning).filter(warned::add).ifPresent(warnings));
    casesByBaseline =
        reader.read(path).stream()
            .collect(
                Collectors.groupingBy(CaseSpec::baseline, LinkedHashMap::new, Collectors.toList()));
    inputFiles = Collections.unmodifiableSet(reader.filesRead());
  }

  /** Reads a file of cases, a problem, or a folder of either. Warnings go to standard error. */
  public static RegressionSuite read(Path path) {
    return read(
        path, SuiteOptions.defaults(), warning -> System.err.println("warning: " + warning));
  }

  /** Like {@link #read(Path)}, with options. {@code warnings} also gets those of later runs. */
  public static RegressionSuite read(Path path, SuiteOptions options, Consumer<String> warnings) {
    return new RegressionSuite(path, options, warnings);
  }

  /** The cases, to run one at a time. There is at least one. */
  public List<RegressionCase> cases() {
    return casesByBaseline.values().stream()
        .flatMap(List::stream)
        .map(spec -> new RegressionCase(spec.name(), () -> runAlone(spec)))
        .toList();
  }

  /** Every file that the cases were read from. */
  public Set<Path> inputFiles() {
    return inputFiles;
  }

  /** The files that hold the baselines, or that an update would write. */
  public Set<Path> baselineFiles() {
    return Collections.unmodifiableSet(casesByBaseline.keySet());
  }

  /** Runs every case. It writes no file. */
  public SuiteResult run() {
    return run((name, done) -> {});
  }

  /** Like {@link #run()}. Before each case, {@code progress} gets its name and the number done. */
  public SuiteResult run(ObjIntConsumer<String> progress) {
    requireNamedBaseline();
    return new SuiteResult(path, runAll(progress), false);
  }

  /**
   * Runs every case, and records the results as the new baselines. An expectation that is missed
   * now is a known failure from then on. The result compares with the old baselines.
   */
  public SuiteResult update() {
    return update((name, done) -> {});
  }

  /** Like {@link #update()}, with the progress of {@link #run(ObjIntConsumer)}. */
  public SuiteResult update(ObjIntConsumer<String> progress) {
    List<CaseResult> results = runAll(progress);
    for (Path file : baselineFiles()) {
      Baselines.write(
          file, results.stream().filter(result -> result.baselineFile().equals(file)).toList());
    }
    return new SuiteResult(path, results, true);
  }

  private List<CaseResult> runAll(ObjIntConsumer<String> progress) {
    // All baselines are read first, so that a damaged one is refused before any long work.
    Map<Path, Map<String, CaseFigures>> baselines = new HashMap<>();
    baselineFiles().forEach(file -> baselines.put(file, Baselines.read(file, warnings)));
    List<CaseResult> results = new ArrayList<>();
    casesByBaseline.forEach(
        (file, cases) -> {
          Map<String, CaseFigures> recorded = baselines.getOrDefault(file, Map.of());
          Set<String> obsolete = new TreeSet<>(recorded.keySet());
          for (CaseSpec spec : cases) {
            progress.accept(spec.name(), results.size());
            results.add(runCase(spec, recorded));
            obsolete.remove(spec.name());
          }
          for (String name : obsolete) {
            warnings.accept(
                file + ": The case " + Spelling.quote(name) + " is no longer in the suite.");
          }
        });
    return results;
  }

  private CaseResult runAlone(CaseSpec spec) {
    requireNamedBaseline();
    return runCase(spec, Baselines.read(spec.baseline(), warnings));
  }

  private CaseResult runCase(CaseSpec spec, Map<String, CaseFigures> recorded) {
    return Places.at(
        path + ": case " + Spelling.quote(spec.name()),
        () -> CaseRunner.run(spec, Optional.ofNullable(recorded.get(spec.name()))));
  }

  /** A mistyped path would otherwise compare with nothing, and hide every regression. */
  private void requireNamedBaseline() {
    Optional<Path> missing = options.baseline().filter(file -> !Files.exists(file));
    if (missing.isPresent()) {
      throw new InputException(
          missing.get().toString(), "No such file.", "Check the path, or record it with --update.");
    }
  }
}
