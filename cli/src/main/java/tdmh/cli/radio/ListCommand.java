package tdmh.cli.radio;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.serial.internal.line.SerialLine;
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
    List<SerialLine.Listing> ports = SerialLine.list();
    terminal.emit(json ? toJson(ports) : toText(ports), null);
    return ExitCode.YES;
  }

  private static String toJson(List<SerialLine.Listing> ports) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (SerialLine.Listing port : ports) {
      rows.add(
          JsonText.object(
              "port",
              port.path(),
              "description",
              port.description(),
              "usbId",
              port.usbId(),
              "serialNumber",
              port.serialNumber()));
    }
    return JsonText.document(JsonText.object("ports", rows));
  }

  private String toText(List<SerialLine.Listing> ports) {
    if (ports.isEmpty()) {
      return "No serial ports were found. Plug a dongle in, or try 'tdmh radio emulate'.\n";
    }
    Table table = new Table("Port", "USB id", "Serial number", "Description");
    for (SerialLine.Listing port : ports) {
      table.row(
          port.path(),
          port.usbId().orElse("-"),
          port.serialNumber().orElse("-"),
          port.description());
    }
    return table.render(terminal);
  }
}
