package tdmh.models.internal.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.models.internal.ProblemChecks;
import tdmh.models.internal.importing.StreamTable;
import tdmh.models.io.ImportOptions;
import tdmh.models.io.Recording;
import tdmh.models.io.TopologyFiles;
import tdmh.support.json.Documents;
import tdmh.support.json.Value;

/** A problem's document, with the files that it names. */
public final class ProblemFormat {
  public static final int FORMAT = 1;

  /**
   * Set while a problem's topology file is read, which may be a problem that names no further one.
   */
  private static final ThreadLocal<Boolean> INSIDE_FILE = ThreadLocal.withInitial(() -> false);

  private final Problem problem;
  private final Optional<Recording> recording;
  private final List<Path> files = new ArrayList<>();

  /** Reads the problem; the files that it names are found from the folder of {@code file}. */
  public ProblemFormat(Value document, Path file, Consumer<String> warnings) {
    this(document, file, ImportOptions.defaults(), warnings);
  }

  /** Reads a topology file with {@code reading}, wherever the problem does not say otherwise. */
  public ProblemFormat(
      Value document, Path file, ImportOptions reading, Consumer<String> warnings) {
    Documents.requireFormat(document, FORMAT);
    document.requireFields("format", "network", "topology", "streams", "$schema");
    NetworkConfig network =
        document.read("network", NetworkFormat::read).orElseGet(NetworkConfig::defaults);
    Value section = document.required("topology");
    recording = section.optional("file").map(name -> record(section, file, reading, warnings));
    Topology topology =
        recording.map(Recording::topology).orElseGet(() -> TopologyFormat.read(section));
    if (recording.isEmpty()) {
      ProblemChecks.warnOfLetterCase(
          topology.nodes(), warning -> warnings.accept(file + ": " + warning));
    }
    Problem idle =
        document
            .optional("network")
            .orElse(document)
            .locate(() -> new Problem(network, topology, List.of()));
    problem =
        document
            .read("streams", streams -> withStreams(idle, streams, file, warnings))
            .orElse(idle);
  }

  public Problem problem() {
    return problem;
  }

  /** The file behind the topology, if it is not given inline. */
  public Optional<Recording> recording() {
    return recording;
  }

  /** The files of its topology and its streams, where it names any. */
  public List<Path> files() {
    return List.copyOf(files);
  }

  private Path fileOf(Value section, Path document) {
    Path found = section.required("file").existingFile(document);
    files.add(found);
    return found;
  }

  private Recording record(
      Value section, Path file, ImportOptions reading, Consumer<String> warnings) {
    if (INSIDE_FILE.get()) {
      throw section.error(
          "A problem that serves as a topology file cannot name another.",
          "Name the recorded file directly.");
    }
    INSIDE_FILE.set(true);
    try {
      return TopologyFiles.read(
          fileOf(section, file), ImportFormat.read(section, reading), warnings);
    } finally {
      INSIDE_FILE.remove();
    }
  }

  private Problem withStreams(Problem idle, Value section, Path file, Consumer<String> warnings) {
    if (section.isObject() && section.optional("file").isPresent()) {
      return StreamTable.read(fileOf(section.requireFields("file"), file), idle, warnings);
    }
    return idle.withStreams(StreamFormat.readAll(section, idle.network(), idle.topology()));
  }
}
