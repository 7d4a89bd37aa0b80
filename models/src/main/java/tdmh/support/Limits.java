package tdmh.support;

/** The largest input that tdmh accepts. The main ones are listed in docs/formats.md. */
public final class Limits {
  public static final int MAX_NODES = 8_192;
  public static final int MAX_LINKS = 500_000;
  public static final int MAX_STREAMS = 50_000;
  public static final int MAX_DESTINATIONS = 32;
  public static final int MAX_ROUTES = 256;
  public static final int MAX_GATEWAYS = 256;
  public static final int MAX_CHAINS = 50_000;
  public static final int MAX_CHAIN_STREAMS = 16;

  /** A day, for a chain's deadline and its processing time. */
  public static final int MAX_CHAIN_MS = 86_400_000;

  /** The sets of nodes that may hold a packet at one time, while its delivery is calculated. */
  public static final int MAX_DELIVERY_STATES = 100_000;

  public static final int MAX_DATA_SUPERFRAME_TILES = 100_000;
  public static final int MAX_SLOTS_PER_TILE = 1_000;
  public static final int MAX_TILE_MS = 60_000;
  public static final int MAX_SLOT = 1_000_000_000;
  public static final int MAX_NAME_CHARS = 200;
  public static final int MAX_NESTING = 32;

  /** A JSON or YAML file is held in memory, so its size and its count of values are capped. */
  public static final int MAX_DOCUMENT_BYTES = 64 << 20;

  public static final int MAX_DOCUMENT_VALUES = 3_000_000;

  /** Tables, traces and logs are read as streams. Sizes count after decompression. */
  public static final int MAX_STREAMED_BYTES = 512 << 20;

  public static final int MAX_LINE_BYTES = 1 << 20;
  public static final int MAX_SLOT_TABLE_ROWS = 2_000_000;
  public static final int MAX_CHANNELS = 1_000;
  public static final int MAX_MATRIX_CELLS = 1_100_000;

  /** The measured directions of a survey times the channels that are chosen from it. */
  public static final int MAX_SERIES = 1_000_000;

  /** All parts of an .xlsx workbook, unpacked. */
  public static final int MAX_WORKBOOK_BYTES = 64 << 20;

  public static final int MAX_WINDOWS = 20_000;

  /** The windows of a trace times its measured directions. */
  public static final int MAX_WINDOW_CELLS = 4_000_000;

  /** DOT, GML and NED; a parse tree takes many times the memory of its text. */
  public static final int MAX_GRAPH_TEXT_BYTES = 4 << 20;

  public static final int MAX_ATTRIBUTES = 1_000;
  public static final int MAX_HELD_XML_ELEMENTS = 500_000;

  /** With these two, any sum of weights is a whole number of thousandths below 2^53. */
  public static final int MAX_WEIGHT = 100_000_000;

  public static final int WEIGHT_DECIMALS = 3;

  /** The channels of 802.15.4 at 2.4 GHz. */
  public static final int FIRST_CHANNEL = 11;

  public static final int LAST_CHANNEL = 26;

  private Limits() {}

  public static boolean isChannel(int number) {
    return number >= FIRST_CHANNEL && number <= LAST_CHANNEL;
  }
}
