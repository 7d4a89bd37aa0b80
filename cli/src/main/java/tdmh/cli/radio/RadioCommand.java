package tdmh.cli.radio;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code tdmh radio}: finds, examines and emulates serial radios. */
@Command(
    name = "radio",
    description = "Finds, examines and emulates 802.15.4 dongles with OpenThread's RCP firmware.",
    subcommands = {ListCommand.class, ProbeCommand.class, EmulateCommand.class},
    footer = {
      "",
      "Examples:",
      "  tdmh radio list",
      "  tdmh radio probe --port /dev/ttyACM0",
      "  tdmh radio emulate serial-line.yaml --dir radios"
    })
public final class RadioCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Override
  public Integer call() {
    throw new ParameterException(command.commandLine(), "Choose list, probe or emulate.");
  }
}
