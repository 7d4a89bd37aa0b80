package tdmh.regression;

import java.nio.file.Path;
import java.util.Optional;
import tdmh.models.io.ImportOptions;
import tdmh.support.input.Require;

/** Settings for all the cases of a suite. Immutable: each {@code with} method returns a copy. */
public final class SuiteOptions {
  private Optional<Path> schedule = Optional.empty();
  private Optional<Path> trace = Optional.empty();
  private Optional<Path> baseline = Optional.empty();
  private ImportOptions reading = ImportOptions.defaults();

  private double minDelivery;

  private SuiteOptions() {}

  /** The options under which each case uses only what its own file says. */
  public static SuiteOptions defaults() {
    return new SuiteOptions();
  }

  /** Tests this schedule in the cases that name none, instead of having the solver make one. */
  public SuiteOptions withSchedule(Path file) {
    SuiteOptions copy = copy();
    copy.schedule = Optional.of(file);
    return copy;
  }

  /** Replays this trace in the cases that name none. */
  public SuiteOptions withTrace(Path file) {
    SuiteOptions copy = copy();
    copy.trace = Optional.of(file);
    return copy;
  }

  /**
   * Keeps all baselines in this file, instead of in {@code NAME.baseline.json} beside each file of
   * cases. The file must exist, except for {@link RegressionSuite#update()}.
   */
  public SuiteOptions withBaseline(Path file) {
    SuiteOptions copy = copy();
    copy.baseline = Optional.of(file);
    return copy;
  }

  /** Reads traces and topology files with these options. */
  public SuiteOptions withReading(ImportOptions options) {
    SuiteOptions copy = copy();
    copy.reading = options;
    return copy;
  }

  /** Applies {@link tdmh.models.StreamSpec#orMinDelivery} to every stream of every case. */
  public SuiteOptions withMinDelivery(double probability) {
    SuiteOptions copy = copy();
    copy.minDelivery = Require.probability("minDelivery", probability);
    return copy;
  }

  double minDelivery() {
    return minDelivery;
  }

  Optional<Path> schedule() {
    return schedule;
  }

  Optional<Path> trace() {
    return trace;
  }

  Optional<Path> baseline() {
    return baseline;
  }

  ImportOptions reading() {
    return reading;
  }

  private SuiteOptions copy() {
    SuiteOptions copy = new SuiteOptions();
    copy.schedule = schedule;
    copy.trace = trace;
    copy.baseline = baseline;
    copy.reading = reading;
    copy.minDelivery = minDelivery;
    return copy;
  }
}
