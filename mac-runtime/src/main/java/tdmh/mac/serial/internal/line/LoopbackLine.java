package tdmh.mac.serial.internal.line;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;

/** A TCP connection within this computer. Spinel has no authentication, so it goes no further. */
public final class LoopbackLine implements Line {
  /** What a loopback port's name starts with; its number follows. */
  public static final String PREFIX = "tcp:";

  private static final int CONNECT_TIMEOUT_MS = 2_000;

  private final Socket socket;

  public LoopbackLine(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
  }

  public static LoopbackLine connect(int port) throws RadioFault {
    try {
      Socket socket = new Socket(java.net.Proxy.NO_PROXY);
      socket.connect(
          new InetSocketAddress(InetAddress.getLoopbackAddress(), port), CONNECT_TIMEOUT_MS);
      return new LoopbackLine(socket);
    } catch (IOException refused) {
      throw new RadioFault(
          "Nothing listens on this loopback port.",
          "Start 'tdmh radio emulate', and use a port that it prints.");
    }
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    int count;
    try {
      count = socket.getInputStream().read(buffer);
    } catch (IOException reset) {
      throw ended();
    }
    if (count < 0) {
      throw ended();
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    try {
      socket.getOutputStream().write(bytes);
    } catch (IOException reset) {
      throw ended();
    }
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException alreadyGone) {
      // Nothing is left to release.
    }
  }

  private static IOException ended() {
    return new IOException("The connection was closed.");
  }
}
