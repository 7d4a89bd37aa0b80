package tdmh.mac.internal.wire;

import org.jspecify.annotations.Nullable;

/**
 * What a node tells all its neighbours in a turn of the fast profile.
 *
 * @param backlogTurns the further turns that its unsent items would fill, up to {@link #MOST}
 * @param newShare how much of this turn is news to the forwardee, where {@link #MOST} is all of it
 * @param loan a turn that the node gives up, if any
 * @param idleStreams the {@link #bit} of each stream for which the node has lately had no packet
 */
public record UplinkStatus(int backlogTurns, int newShare, @Nullable Loan loan, int idleStreams) {
  public static final int MOST = 7;

  public static final int ALL_STREAMS = 0xFFFF;
  public static final UplinkStatus QUIET = new UplinkStatus(0, 0, null, 0);

  private static final int SHARE_SHIFT = 3;
  private static final int LENDS = 0x40;
  private static final int HAS_IDLE = 0x80;

  /**
   * The borrower may use the owner's next turn. The owner is the sender, or had lent it the turn.
   */
  public record Loan(int owner, int borrower) {}

  /** Streams share 16 bits, so an idle stream can make a busy one look idle too. */
  public static int bit(int stream) {
    return 1 << (StreamKey.source(stream) + 5 * StreamKey.port(stream)) % Short.SIZE;
  }

  /** The bytes that a status may need beyond its first. */
  public static int extraBytes(int idleStreams) {
    return idleStreams == 0 ? 2 : 4;
  }

  void write(ByteWriter out) {
    int flags = (loan == null ? 0 : LENDS) | (idleStreams == 0 ? 0 : HAS_IDLE);
    out.u8(backlogTurns | newShare << SHARE_SHIFT | flags);
    if (loan != null) {
      out.u8(loan.owner).u8(loan.borrower);
    }
    out.fixed(idleStreams, idleStreams == 0 ? 0 : 2);
  }

  static UplinkStatus read(ByteReader in, int maxNodes) {
    int first = in.u8();
    return new UplinkStatus(
        first & MOST,
        first >>> SHARE_SHIFT & MOST,
        (first & LENDS) != 0 ? new Loan(in.address(maxNodes), in.address(maxNodes)) : null,
        (first & HAS_IDLE) != 0 ? (int) in.fixed(2) : 0);
  }
}
