package tdmh.mac.serial.internal.spinel;

/**
 * One message, either way.
 *
 * @param iid the interface; firmware for one network has only 0
 * @param tid pairs a reply with its request; 0 in an unsolicited frame
 * @param property 0 for a command that names none
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
public record SpinelFrame(int iid, int tid, int command, int property, byte[] value) {
  public static final int MAX_TID = 15;

  private static final int HEADER_FLAG = 0x80;
  private static final int HEADER_FLAG_MASK = 0xC0;

  /** A reset of the stack only: one of the whole chip would drop a native USB port. */
  public static SpinelFrame reset() {
    return new SpinelFrame(0, 0, Spinel.CMD_RESET, 0, new byte[] {Spinel.RESET_STACK});
  }

  /** A read of the clock is padded to its reply's length, so that both ways take equally long. */
  public static SpinelFrame get(int tid, int property) {
    byte[] padding = new byte[property == Spinel.RCP_TIMESTAMP ? Long.BYTES : 0];
    return new SpinelFrame(0, tid, Spinel.CMD_GET, property, padding);
  }

  public static SpinelFrame set(int tid, int property, byte[] value) {
    return new SpinelFrame(0, tid, Spinel.CMD_SET, property, value);
  }

  public static SpinelFrame valueIs(int tid, int property, byte[] value) {
    return new SpinelFrame(0, tid, Spinel.CMD_VALUE_IS, property, value);
  }

  public static SpinelFrame status(int tid, int status) {
    return valueIs(tid, Spinel.LAST_STATUS, new FieldWriter().packed(status).toArray());
  }

  /** Reads the payload of an HDLC frame, or throws {@link SpinelException}. */
  public static SpinelFrame parse(byte[] payload) {
    FieldReader in = new FieldReader(payload);
    int header = in.u8();
    if ((header & HEADER_FLAG_MASK) != HEADER_FLAG) {
      throw new SpinelException("the header is not Spinel's");
    }
    int command = in.packed();
    int property = namesProperty(command) ? in.packed() : 0;
    return new SpinelFrame((header >> 4) & 3, header & MAX_TID, command, property, in.rest());
  }

  public FieldReader fields() {
    return new FieldReader(value);
  }

  public boolean isStatus() {
    return command == Spinel.CMD_VALUE_IS && property == Spinel.LAST_STATUS;
  }

  /** The bytes on the line, with their framing. */
  public byte[] toWire() {
    FieldWriter out = new FieldWriter().u8(HEADER_FLAG | iid << 4 | tid).packed(command);
    if (namesProperty(command)) {
      out.packed(property);
    }
    return Hdlc.encode(out.bytes(value).toArray());
  }

  private static boolean namesProperty(int command) {
    return command >= Spinel.CMD_GET && command <= Spinel.CMD_VALUE_IS;
  }
}
