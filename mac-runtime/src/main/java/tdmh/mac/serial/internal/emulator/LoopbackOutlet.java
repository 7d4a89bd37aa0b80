package tdmh.mac.serial.internal.emulator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.function.Consumer;
import tdmh.mac.serial.internal.line.Line;
import tdmh.mac.serial.internal.line.LoopbackLine;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.support.Daemons;

/** A TCP port of the loopback interface, which the system chooses at first. */
public final class LoopbackOutlet implements Outlet {
  private static final Duration CLOSING_TIME = Duration.ofSeconds(5);

  private int port;
  private Runnable closing = () -> {};

  @Override
  public String name() {
    return LoopbackLine.PREFIX + port;
  }

  @Override
  public void open(Consumer<Line> lines) throws RadioFault {
    try {
      ServerSocket server = new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
      port = server.getLocalPort();
      Thread acceptor = Daemons.start("emulated port", () -> accept(server, lines));
      closing = () -> stop(server, acceptor);
    } catch (IOException e) {
      throw new RadioFault(
          "A loopback port could not be opened: " + e.getMessage() + ".",
          "Check that the loopback interface is up.");
    }
  }

  @Override
  public void close() {
    closing.run();
  }

  private static void accept(ServerSocket server, Consumer<Line> lines) {
    try {
      while (true) {
        lines.accept(new LoopbackLine(server.accept()));
      }
    } catch (IOException closed) {
      // The radio has been unplugged.
    }
  }

  private static void stop(ServerSocket server, Thread acceptor) {
    try {
      server.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Daemons.await(acceptor, CLOSING_TIME);
  }
}
