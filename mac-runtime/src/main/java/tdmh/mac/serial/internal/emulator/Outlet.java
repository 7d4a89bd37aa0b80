package tdmh.mac.serial.internal.emulator;

import java.util.function.Consumer;
import tdmh.mac.serial.internal.line.Line;
import tdmh.mac.serial.internal.line.RadioFault;

/** Where a host finds an emulated radio. It keeps its name when it is closed and opened again. */
public interface Outlet {
  /** What to give as {@code --port}. It is known once the outlet has been opened. */
  String name();

  /** Offers the radio; {@code lines} gets the radio's end of each line to a host. */
  void open(Consumer<Line> lines) throws RadioFault;

  /** Takes the offer back. The lines are closed by whoever got them. */
  void close();
}
