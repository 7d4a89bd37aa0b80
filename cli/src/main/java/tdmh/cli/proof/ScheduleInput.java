package tdmh.cli.proof;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SlotTable;
import tdmh.models.Violation;
import tdmh.models.io.ScheduleFiles;
import tdmh.models.io.SlotTableFiles;
import tdmh.support.Spelling;
import tdmh.support.input.Places;
import tdmh.verifier.BoundCheck;
import tdmh.verifier.DirectChecker;
import tdmh.verifier.InputDigests;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;

/** What is to be proved: a schedule or a slot table, with its problem. */
public interface ScheduleInput {
  /** The paths, which for a slot table have to be pieced together. */
  Schedule schedule();

  Proof prove(Prover prover);

  List<Violation> checkDirectly();

  /** Empty unless it carries a certificate for its bound, which a slot table cannot. */
  default Optional<BoundCheck> checkBound() {
    return Optional.empty();
  }

  InputDigests digests();

  void writeCertificate(Prover prover, Appendable out) throws IOException;

  /** Tells the two kinds of file apart by their content. */
  static ScheduleInput read(Problem problem, Path file, Consumer<String> warnings) {
    if (SlotTableFiles.isSlotTable(file)) {
      return new OfTable(problem, SlotTableFiles.read(file, warnings), file);
    }
    Schedule schedule = ScheduleFiles.read(file, warnings);
    // These break no rule, but they suggest that the schedule was made for another problem.
    Stream.concat(
            schedule.streams().stream()
                .filter(stream -> stream.hops().isEmpty())
                .map(ScheduledStream::id),
            schedule.rejected().stream().map(Rejection::id))
        .filter(id -> problem.stream(id).isEmpty())
        .findFirst()
        .ifPresent(
            id ->
                warnings.accept(
                    file
                        + " lists streams that the problem does not have, such as "
                        + Spelling.quote(id)
                        + "."));
    return new OfSchedule(problem, schedule);
  }

  /** A schedule. */
  record OfSchedule(Problem problem, Schedule schedule) implements ScheduleInput {
    @Override
    public Proof prove(Prover prover) {
      return prover.prove(problem, schedule);
    }

    @Override
    public List<Violation> checkDirectly() {
      return new DirectChecker().check(problem, schedule);
    }

    @Override
    public Optional<BoundCheck> checkBound() {
      return BoundCheck.of(problem, schedule);
    }

    @Override
    public InputDigests digests() {
      return InputDigests.of(problem, schedule);
    }

    @Override
    public void writeCertificate(Prover prover, Appendable out) throws IOException {
      prover.writeCertificate(problem, schedule, out);
    }
  }

  /** A slot table, whose slots only the prover can hold against the problem. */
  record OfTable(Problem problem, SlotTable table, Path file) implements ScheduleInput {
    @Override
    public Schedule schedule() {
      return Prover.readingOf(problem, table);
    }

    @Override
    public Proof prove(Prover prover) {
      return Places.at(file, () -> prover.prove(problem, table));
    }

    @Override
    public List<Violation> checkDirectly() {
      return new DirectChecker().check(problem, table);
    }

    @Override
    public InputDigests digests() {
      return InputDigests.of(problem, table);
    }

    @Override
    public void writeCertificate(Prover prover, Appendable out) throws IOException {
      prover.writeCertificate(problem, table, out);
    }
  }
}
