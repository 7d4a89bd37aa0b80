package tdmh.models.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import tdmh.models.Topology;
import tdmh.support.input.Numbers;

/** The invented files of each format, and a way to import text. */
final class Samples {
  static final List<String> NAMES =
      List.of(
          "site.csv",
          "site.txt",
          "site.k7",
          "site.dot",
          "site.gml",
          "site.graphml",
          "mesh.json",
          "disk.csc",
          "graph.csc",
          "line.ned",
          "master.log");

  /** The links of every sample that is called site. */
  static final String SITE = "0-1 1, 0-2 0.25, 1-2 0.8, 2-3 0.95";

  final List<String> warnings = new ArrayList<>();
  private final Path file;

  /** The file has no ending, so only its content can give its format away. */
  Samples(Path folder) {
    file = folder.resolve("input");
  }

  static String text(String name) {
    try (InputStream in = Samples.class.getResourceAsStream("/formats/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Options from fields such as "scale=255 symmetric=true". */
  static ImportOptions options(String fields) {
    ImportOptions options = ImportOptions.defaults();
    for (String field : fields.isEmpty() ? new String[0] : fields.split(" ", -1)) {
      options = options.withField(field.replaceFirst("=.*", ""), field.replaceFirst(".*=", ""));
    }
    return options;
  }

  static String links(Topology topology) {
    return topology.links().stream()
        .map(link -> link + " " + Numbers.plain(link.reliability()))
        .collect(Collectors.joining(", "));
  }

  Path write(byte[] bytes) {
    try {
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Recording read(byte[] bytes, ImportOptions options) {
    warnings.clear();
    return TopologyFiles.read(write(bytes), options, warnings::add);
  }

  Recording read(String text, ImportOptions options) {
    return read(text.getBytes(StandardCharsets.UTF_8), options);
  }

  Recording read(String text) {
    return read(text, ImportOptions.defaults());
  }

  String linksOf(String text) {
    return links(read(text).topology());
  }
}
