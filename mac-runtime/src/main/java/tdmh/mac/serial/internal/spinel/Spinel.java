package tdmh.mac.serial.internal.spinel;

/** The numbers of the protocol, under its own names. */
public final class Spinel {
  public static final int MAJOR_VERSION = 4;

  public static final int CMD_NOOP = 0;
  public static final int CMD_RESET = 1;
  public static final int CMD_GET = 2;
  public static final int CMD_SET = 3;
  public static final int CMD_VALUE_IS = 6;

  public static final int RESET_STACK = 2;

  public static final int LAST_STATUS = 0x00;
  public static final int PROTOCOL_VERSION = 0x01;
  public static final int NCP_VERSION = 0x02;
  public static final int INTERFACE_TYPE = 0x03;
  public static final int CAPS = 0x05;
  public static final int HWADDR = 0x08;
  public static final int PHY_ENABLED = 0x20;
  public static final int PHY_CHAN = 0x21;
  public static final int PHY_TX_POWER = 0x25;
  public static final int MAC_RAW_STREAM_ENABLED = 0x37;
  public static final int MAC_PROMISCUOUS_MODE = 0x38;
  public static final int MAC_RX_AT = 0x3D;
  public static final int STREAM_DEBUG = 0x70;
  public static final int STREAM_RAW = 0x71;
  public static final int RCP_API_VERSION = 0xB0;
  public static final int RCP_MIN_HOST_API_VERSION = 0xB1;
  public static final int RCP_TIMESTAMP = 0x802;
  public static final int RCP_CSL_ACCURACY = 0x804;
  public static final int RCP_CSL_UNCERTAINTY = 0x805;
  public static final int RADIO_CAPS = 0x120B;

  public static final int CAP_CONFIG_RADIO = 34;
  public static final int CAP_MAC_RAW = 513;
  public static final int RADIO_CAP_TRANSMIT_TIMING = 0x40;
  public static final int PROMISCUOUS_FULL = 2;

  /** Timestamps and targets mean the end of the start delimiter, this long into a frame. */
  public static final long SFD_END_NANOS = 160_000;

  private static final long BYTE_NANOS = 32_000;

  private Spinel() {}

  /** From the end of the start delimiter to the end of the frame: a length byte, and the PSDU. */
  public static long afterSfdNanos(int psduBytes) {
    return (1 + psduBytes) * BYTE_NANOS;
  }
}
