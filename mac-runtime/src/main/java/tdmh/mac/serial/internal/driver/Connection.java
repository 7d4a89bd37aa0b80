package tdmh.mac.serial.internal.driver;

import java.time.Duration;
import tdmh.mac.serial.internal.line.Line;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.RadioFault;

/**
 * The way to a radio.
 *
 * @param name what the user calls it
 * @param replyTimeout how long the radio may take to answer
 */
public record Connection(String name, Opener opener, LineSpeed speed, Duration replyTimeout) {
  /** Opens the line, at the start and again after it was lost. */
  public interface Opener {
    Line open() throws RadioFault;
  }
}
