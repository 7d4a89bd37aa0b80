package tdmh.report.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The styles and scripts that pages carry inside them. */
public final class Assets {
  private Assets() {}

  /** One of the project's own files. */
  public static String own(String name) {
    return read("/tdmh/report/" + name);
  }

  /** A file of the uPlot library, under its licence notice. */
  static String uplot(String name) {
    String version =
        read("/META-INF/maven/org.webjars.npm/uplot/pom.properties")
            .lines()
            .filter(line -> line.startsWith("version="))
            .findFirst()
            .orElseThrow()
            .substring("version=".length());
    String folder = "/META-INF/resources/webjars/uplot/" + version + "/";
    return "/*! uPlot "
        + version
        + "\n"
        + read(folder + "LICENSE")
        + "*/\n"
        + read(folder + "dist/" + name);
  }

  private static String read(String path) {
    try (InputStream in = Objects.requireNonNull(Assets.class.getResourceAsStream(path), path)) {
      // A browser hashes a script after it has changed its line ends to these.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
