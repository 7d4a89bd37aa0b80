package tdmh.verifier;

import java.util.List;
import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SlotTable;
import tdmh.models.io.ProblemFiles;
import tdmh.models.io.ScheduleFiles;
import tdmh.support.files.Sha256;
import tdmh.support.json.JsonText;

/**
 * SHA-256 digests that tie a proof to its input. They are of the content as it was read, so a
 * problem's covers a topology from another file, and neither depends on layout or comments.
 */
public record InputDigests(String problem, String schedule) {
  /** The schedule's {@code result} is left out, since no rule reads it. */
  public static InputDigests of(Problem problem, Schedule schedule) {
    return of(problem, ScheduleFiles.toJson(schedule.withResult(Optional.empty())));
  }

  public static InputDigests of(Problem problem, SlotTable table) {
    return of(
        problem,
        JsonText.document(
            JsonText.object(
                "rows",
                table.rows().stream()
                    .map(
                        row ->
                            List.<Object>of(
                                row.slot(),
                                row.tx(),
                                row.rx(),
                                row.stream(),
                                row.path(),
                                row.channel()))
                    .toList())));
  }

  private static InputDigests of(Problem problem, String schedule) {
    return new InputDigests(Sha256.ofText(ProblemFiles.toJson(problem)), Sha256.ofText(schedule));
  }
}
