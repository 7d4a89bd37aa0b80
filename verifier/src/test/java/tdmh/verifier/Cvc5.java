package tdmh.verifier;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import tdmh.models.testing.TestFiles;

/** Runs a second solver on a certificate. */
final class Cvc5 {
  private Cvc5() {}

  static String answer(Path folder, CharSequence certificate) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("certificate.smt2"), certificate, StandardCharsets.US_ASCII);
    Process solver =
        new ProcessBuilder(
                TestFiles.program("cvc5").toString(),
                "--strict-parsing",
                "--tlimit=60000",
                file.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(solver.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    solver.waitFor();
    return output.strip();
  }
}
