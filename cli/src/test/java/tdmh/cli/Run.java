package tdmh.cli;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The outcome of running the command line. */
public record Run(int exitCode, String out, String err) {
  /** Runs {@code tdmh} with these arguments, each turned into text. */
  public static Run tdmh(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Run(code, out.toString(), err.toString());
  }

  /** {@code tdmh} with these arguments as a process of its own, ready to be started. */
  public static ProcessBuilder process(Object... args) {
    return java(Stream.concat(Stream.of(Main.class.getName()), Arrays.stream(args)).toArray());
  }

  /**
   * This Java with the tests' class path, set to start quickly and, like the launchers, not to
   * warn.
   */
  public static ProcessBuilder java(Object... args) {
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "--enable-native-access=ALL-UNNAMED",
            "-Dsun.misc.unsafe.memory.access=allow",
            "-cp",
            System.getProperty("java.class.path"));
    return new ProcessBuilder(
        Stream.concat(java, Arrays.stream(args)).map(String::valueOf).toList());
  }

  /** Runs a process to its end. */
  public static Run of(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.start();
    process.getOutputStream().close();
    CompletableFuture<String> err =
        CompletableFuture.supplyAsync(() -> textOf(process.getErrorStream()));
    String out = textOf(process.getInputStream());
    return new Run(process.waitFor(), out, err.join());
  }

  private static String textOf(InputStream stream) {
    try (stream) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Standard output as one JSON document. */
  public JsonNode json() {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(out);
    } catch (IOException e) {
      throw new AssertionError("Not JSON: " + out + "\n" + err, e);
    }
  }
}
