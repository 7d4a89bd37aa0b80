package tdmh.cli.radio;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.serial.SerialDevice;
import tdmh.support.json.JsonText;

/** {@code tdmh radio list}: the serial ports of this computer. */
@Command(
    name = "list",
    description = "Lists this computer's serial ports. Pseudo-terminals are not among them.",
    footer = {"", "Examples:", "  tdmh radio list", "  tdmh radio list --json"})
final class ListCommand implements Callable<Integer> {
  @Mixin private Terminal terminal;

  @Option(names = "--json", description = "Print the result as one JSON document.")
  private boolean json;

  @Override
  public Integer call() {
    List<SerialDevice> ports = SerialDevice.list();
    terminal.emit(json ? JsonText.document(JsonText.object("ports", ports)) : toText(ports), null);
    return ExitCode.YES;
  }

  private String toText(List<SerialDevice> ports) {
    if (ports.isEmpty()) {
      return "No serial ports were found. Plug a dongle in, or try 'tdmh radio emulate'.\n";
    }
    Table table = new Table("Port", "USB id", "Serial number", "Description");
    for (SerialDevice port : ports) {
      table.row(
          port.port(),
          port.usbId().orElse("-"),
          port.serialNumber().orElse("-"),
          port.description());
    }
    return table.render(terminal);
  }
}
