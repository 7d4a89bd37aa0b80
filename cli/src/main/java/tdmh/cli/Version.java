package tdmh.cli;

import java.util.Objects;
import picocli.CommandLine;

/** The text of {@code --version}. */
final class Version implements CommandLine.IVersionProvider {
  @Override
  public String[] getVersion() {
    return new String[] {
      "tdmh "
          + Objects.requireNonNullElse(
              Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
    };
  }
}
