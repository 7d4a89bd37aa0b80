package tdmh.mac.serial.internal.line;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import tdmh.mac.serial.internal.spinel.HdlcDecoder;
import tdmh.support.Daemons;

/** HDLC frames over a line, read and written by threads of its own, so that no caller blocks. */
public final class FramePipe implements AutoCloseable {
  private static final int QUEUE_FRAMES = 256;
  private static final int READ_BYTES = 4_096;
  private static final Duration CLOSING_TIME = Duration.ofSeconds(3);

  /** Hears what comes in, on the pipe's threads. */
  public interface Receiver {
    void frame(byte[] payload);

    void corrupt(byte[] bytes);

    /** The line has failed, for the reason in this sentence. May be called twice. */
    void ended(String reason);
  }

  private final Line line;
  private final Receiver receiver;
  private final BlockingQueue<Supplier<byte[]>> outbox = new ArrayBlockingQueue<>(QUEUE_FRAMES);
  private final AtomicLong bytesRead = new AtomicLong();
  private final Thread writer;
  private volatile boolean closed;

  public FramePipe(Line line, Receiver receiver) {
    this.line = line;
    this.receiver = receiver;
    Daemons.start("line reader", this::readAll);
    writer = Daemons.start("line writer", this::writeAll);
  }

  /**
   * Queues bytes, which are asked for just before they are written and may be none. Like a real
   * line, it loses them if the other end has long stopped reading.
   */
  public void send(Supplier<byte[]> wire) {
    outbox.offer(wire);
  }

  public long bytesRead() {
    return bytesRead.get();
  }

  /** Returns even if the system waits for a port that flow control has stopped. */
  @Override
  public void close() {
    closed = true;
    writer.interrupt();
    Daemons.await(Daemons.start("line closer", line::close), CLOSING_TIME);
  }

  private void readAll() {
    HdlcDecoder decoder = new HdlcDecoder(receiver::frame, receiver::corrupt);
    byte[] buffer = new byte[READ_BYTES];
    try {
      while (!closed) {
        int count = line.read(buffer);
        bytesRead.addAndGet(count);
        decoder.accept(buffer, count);
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  private void writeAll() {
    try {
      while (!closed) {
        byte[] wire = outbox.take().get();
        if (wire.length > 0) {
          line.write(wire);
        }
      }
    } catch (IOException | InterruptedException e) {
      fail(e);
    }
  }

  private void fail(Exception cause) {
    if (!closed) {
      receiver.ended(String.valueOf(cause.getMessage()));
    }
  }
}
