package tdmh.models.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.Objective;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveResult;
import tdmh.models.internal.format.CertificateFormat;
import tdmh.support.json.Documents;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/**
 * Schedules as JSON. Only the form is checked here, with {@link tdmh.models.InputException}; a
 * schedule that breaks the rules reads fine, so that the verifier can say how.
 */
public final class ScheduleFiles {
  private static final int FORMAT = 1;

  private ScheduleFiles() {}

  /** Reads a schedule; {@code warnings} hears of anything that had to be assumed. */
  public static Schedule read(Path file, Consumer<String> warnings) {
    try {
      return fromDocument(Documents.read(file, warnings));
    } catch (InputException e) {
      if (Files.isRegularFile(file) && SlotTableFiles.isSlotTable(file)) {
        throw new InputException(
            file.toString(),
            "This is a table, where a schedule in JSON was expected.",
            "Use one that 'tdmh schedule -o' wrote. A slot table is for verify and report.");
      }
      throw e;
    }
  }

  /** Reads a schedule from JSON text. */
  public static Schedule parse(String text) {
    return fromDocument(Documents.parse(text, "schedule"));
  }

  public static String toJson(Schedule schedule) {
    return JsonText.document(
        JsonText.object(
            "format", FORMAT,
            "streams", schedule.streams().stream().map(ScheduleFiles::writeStream).toList(),
            "rejected", schedule.rejected().stream().map(ScheduleFiles::writeRejection).toList(),
            "result", schedule.result().map(ScheduleFiles::writeResult)));
  }

  private static Schedule fromDocument(Value document) {
    Documents.requireFormat(document, FORMAT);
    if (document.optional("topology").isPresent()) {
      throw document.error(
          "This is a problem, where a schedule was expected.",
          "Name the problem first and its schedule second.");
    }
    document.requireFields("format", "streams", "rejected", "result", "$schema");
    return new Schedule(
        document.required("streams").items().stream().map(ScheduleFiles::readStream).toList(),
        document.optional("rejected").map(Value::items).orElse(List.of()).stream()
            .map(ScheduleFiles::readRejection)
            .toList(),
        document.read("result", ScheduleFiles::readResult));
  }

  private static ScheduledStream readStream(Value entry) {
    entry.requireFields("id", "paths");
    List<List<Hop>> paths = new ArrayList<>();
    for (Value path : entry.required("paths").items()) {
      paths.add(path.items().stream().map(ScheduleFiles::readHop).toList());
    }
    return entry.locate(() -> new ScheduledStream(entry.required("id").text(), paths));
  }

  private static Hop readHop(Value hop) {
    hop.requireFields("tx", "rx", "slot", "channel");
    return hop.locate(
        () ->
            new Hop(
                hop.required("tx").nodeId(),
                hop.required("rx").nodeId(),
                hop.required("slot").integer(),
                hop.read("channel", Value::integer).orElse(0)));
  }

  private static Rejection readRejection(Value entry) {
    entry.requireFields("id", "reason", "cause", "proved");
    return entry.locate(
        () ->
            new Rejection(
                entry.required("id").text(),
                entry.read("reason", Value::text).orElse(""),
                entry
                    .read("cause", value -> value.choice(Rejection.Cause.class))
                    .orElse(Rejection.Cause.UNSPECIFIED),
                entry.read("proved", Value::bool).orElse(false)));
  }

  private static SolveResult readResult(Value result) {
    result.requireFields(
        "status", "objective", "value", "bound", "admittedBound", "boundCertificate");
    return new SolveResult(
        result.required("status").choice(SolveResult.Status.class),
        result.required("objective").choice(Objective.class),
        result.required("value").decimal(),
        result.required("bound").decimal(),
        result.read("admittedBound", Value::decimal),
        result.read("boundCertificate", CertificateFormat::read));
  }

  private static Map<String, Object> writeStream(ScheduledStream stream) {
    List<Object> paths = new ArrayList<>();
    for (List<Hop> path : stream.paths()) {
      paths.add(
          path.stream()
              .map(
                  hop ->
                      JsonText.object(
                          "tx",
                          hop.tx(),
                          "rx",
                          hop.rx(),
                          "slot",
                          hop.slot(),
                          "channel",
                          Optional.of(hop.channel()).filter(offset -> offset != 0)))
              .toList());
    }
    return JsonText.object("id", stream.id(), "paths", paths);
  }

  private static Map<String, Object> writeRejection(Rejection rejection) {
    return JsonText.object(
        "id",
        rejection.id(),
        "reason",
        rejection.reason(),
        "cause",
        rejection.cause(),
        "proved",
        rejection.proved());
  }

  private static Map<String, Object> writeResult(SolveResult result) {
    return JsonText.object(
        "status",
        result.status(),
        "objective",
        result.objective(),
        "value",
        result.value(),
        "bound",
        result.bound(),
        "admittedBound",
        result.admittedBound(),
        "boundCertificate",
        result.boundCertificate().map(CertificateFormat::write));
  }
}
