package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.util.List;
import tdmh.support.Limits;

/** A schedule as other tools write it: every transmission of one whole data superframe. */
public record SlotTable(List<Row> rows) {
  /** Copies the rows. */
  public SlotTable {
    rows = List.copyOf(rows);
  }

  /**
   * One transmission.
   *
   * @param stream the stream's id; empty if the row names none
   * @param path a label that tells the stream's paths apart
   * @param channel the channel offset
   */
  public record Row(int slot, NodeId tx, NodeId rx, String stream, String path, int channel) {
    /** Checks the slot's range. */
    public Row {
      REQUIRE.between("slot", slot, 0, Limits.MAX_SLOT);
    }

    /** A row at channel offset 0. */
    public Row(int slot, NodeId tx, NodeId rx, String stream, String path) {
      this(slot, tx, rx, stream, path, 0);
    }

    /** The row of a hop, in the hop's own slot. */
    public static Row of(Hop hop, String stream, String path) {
      return new Row(hop.slot(), hop.tx(), hop.rx(), stream, path, hop.channel());
    }

    /** The transmission, without its stream and path. */
    public Hop hop() {
      return new Hop(tx, rx, slot, channel);
    }
  }
}
