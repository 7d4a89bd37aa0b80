package tdmh.models.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.internal.tsch.ContikiExport;
import tdmh.models.internal.tsch.ExportFolder;
import tdmh.models.internal.tsch.TschPlan;
import tdmh.models.internal.tsch.TschSimExport;

/**
 * Writes a TSCH schedule into a folder for another program to run, as docs/tsch.md describes. Prove
 * the schedule first: these methods assume that it is valid. Bad input throws {@link
 * InputException} and leaves the folder as it was.
 */
public final class TschFiles {
  private TschFiles() {}

  /** Refuses a problem of another MAC, or a hopeless folder, before time is spent on a proof. */
  public static void requireExportable(Problem problem, Path folder) {
    if (problem.network().mac() != Mac.TSCH) {
      throw new InputException(
          "network.mac is tdmh, whose schedules do not keep TSCH's rules.",
          "Set mac to tsch and schedule again, or run this problem with 'tdmh simulate'.");
    }
    ExportFolder.requireUsable(folder);
  }

  /** A run for tsch-sim, whose entry is {@code config.json}. */
  public static void writeTschSim(Problem problem, Schedule schedule, Path folder) {
    requireExportable(problem, folder);
    ExportFolder.write(
        folder, new TschSimExport(new TschPlan(problem, schedule)).files(), keptFiles -> {});
  }

  /** A project for Contiki-NG; {@code warnings} hears which of the user's files were kept. */
  public static void writeContikiNg(
      Problem problem, Schedule schedule, Path folder, Consumer<String> warnings) {
    requireExportable(problem, folder);
    ExportFolder.write(
        folder, new ContikiExport(new TschPlan(problem, schedule)).files(), warnings);
  }
}
