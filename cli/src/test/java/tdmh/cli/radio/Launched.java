package tdmh.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import tdmh.cli.Run;

/** {@code tdmh} in a process of its own, with its output in files. */
final class Launched implements AutoCloseable {
  private final Process process;
  private final Path out;
  private final Path err;

  /** The wrapper is a program and its arguments that run the JVM, or nothing. */
  Launched(Path folder, List<String> wrapper, Object... args) throws IOException {
    out = Files.createTempFile(folder, "out", ".txt");
    err = Files.createTempFile(folder, "err", ".txt");
    List<String> command = new ArrayList<>(wrapper);
    command.addAll(Run.process(args).command());
    process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  void type(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
  }

  String out() {
    return read(out);
  }

  String err() {
    return read(err);
  }

  /** The files that the process has mapped, its native libraries among them; Linux only. */
  Optional<String> mappedFiles() {
    return Optional.of(Path.of("/proc/" + process.pid() + "/maps"))
        .filter(Files::exists)
        .map(Launched::read);
  }

  int exitCode() throws InterruptedException {
    assertThat(process.waitFor(60, TimeUnit.SECONDS)).as("ended, having said: %s", err()).isTrue();
    return process.exitValue();
  }

  /** Sends SIGTERM, and returns the exit code. */
  int stop() throws InterruptedException {
    process.toHandle().destroy();
    return exitCode();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
