package tdmh.cli.radio;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tdmh.mac.PacketId;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.support.Spelling;
import tdmh.support.input.Places;
import tdmh.support.json.Documents;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/**
 * Lines of input that wait for the slots of a node's streams, and the lines for what it receives.
 */
final class Payloads {
  private static final int QUEUE_PACKETS = 1_024;
  private static final long POLL_MS = 200;
  private static final Pattern ADDRESSED = Pattern.compile("(?s)\\s*\\{.*\"stream\"\\s*:.*");

  private final Map<String, BlockingQueue<byte[]>> queues = new LinkedHashMap<>();
  private final Set<String> refused = ConcurrentHashMap.newKeySet();
  private final int maxBytes;
  private final Consumer<byte[]> lineCheck;
  private final boolean latestOnly;
  private final @Nullable String plainStream;

  /**
   * @param plainStream where lines go that name no stream; needless if there is only one
   * @param lineCheck refuses a payload that the serial line cannot carry
   * @param latestOnly whether a payload replaces the one that is waiting
   */
  Payloads(
      List<String> streams,
      @Nullable String plainStream,
      int maxBytes,
      Consumer<byte[]> lineCheck,
      boolean latestOnly) {
    streams.forEach(id -> queues.put(id, new LinkedBlockingQueue<>(QUEUE_PACKETS)));
    this.maxBytes = maxBytes;
    this.lineCheck = lineCheck;
    this.latestOnly = latestOnly;
    this.plainStream = plainStream == null && streams.size() == 1 ? streams.get(0) : plainStream;
    if (plainStream != null) {
      Places.check("--stream", () -> queue(plainStream));
    }
  }

  /** The line for a packet. It is also a valid line of input. */
  static String toLine(
      String stream, NodeId source, PacketId id, byte[] payload, OptionalLong networkNanos) {
    String text = new String(payload, StandardCharsets.UTF_8);
    boolean isText = Arrays.equals(text.getBytes(StandardCharsets.UTF_8), payload);
    return JsonText.line(
        JsonText.object(
            "stream",
            stream,
            "src",
            source,
            "packet",
            id.epoch() + ":" + id.firstSlot(),
            "networkMs",
            networkNanos.stream().mapToObj(TimeUnit.NANOSECONDS::toMillis).findAny(),
            "text",
            Optional.of(text).filter(unused -> isText),
            "hex",
            HexFormat.of().formatHex(payload)));
  }

  /** Takes a line of input, and blocks while its stream's queue is full. */
  void accept(byte[] line, String place) throws InterruptedException {
    String text = new String(line, StandardCharsets.UTF_8);
    if (ADDRESSED.matcher(text).matches()) {
      Value fields =
          Documents.parse(text, place)
              .requireFields("stream", "text", "hex", "src", "packet", "networkMs");
      add(fields.required("stream").text(), payload(fields));
    } else if (plainStream != null) {
      add(plainStream, line);
    } else {
      throw new InputException(
          "The line names no stream.",
          queues.isEmpty()
              ? ownStreams()
              : "Write {\"stream\": ID, \"text\": TEXT}, or give --stream. " + ownStreams());
    }
  }

  /** The payload for a stream's next slot. */
  Optional<byte[]> take(String stream) {
    return Optional.ofNullable(queue(stream).poll());
  }

  /** A refused stream's full queue must not hold up the others, so further lines are skipped. */
  void setRefused(String stream, boolean isRefused) {
    if (isRefused) {
      refused.add(stream);
    } else {
      refused.remove(stream);
    }
  }

  int waiting() {
    return queues.values().stream().mapToInt(Collection::size).sum();
  }

  private void add(String stream, byte[] payload) throws InterruptedException {
    BlockingQueue<byte[]> queue = queue(stream);
    if (payload.length > maxBytes) {
      throw new InputException(
          "A payload of " + payload.length + " bytes does not fit a frame.",
          "Send at most " + maxBytes + " bytes in a packet.");
    }
    lineCheck.accept(payload);
    if (latestOnly) {
      queue.clear();
    }
    while (!queue.offer(payload, refused.contains(stream) ? 0 : POLL_MS, TimeUnit.MILLISECONDS)) {
      if (refused.contains(stream)) {
        throw new InputException(
            "The master refuses stream " + Spelling.quote(stream) + ", and its queue is full.",
            "See why with tdmh schedule.");
      }
    }
  }

  private static byte[] payload(Value fields) {
    Optional<Value> hex = fields.optional("hex");
    if (hex.isEmpty()) {
      return fields.required("text").text().getBytes(StandardCharsets.UTF_8);
    }
    byte[] bytes = parseHex(hex.get());
    Optional<Value> text = fields.optional("text");
    if (text.isPresent()
        && !Arrays.equals(bytes, text.get().text().getBytes(StandardCharsets.UTF_8))) {
      throw hex.get().error("These are not the bytes of \"text\".", "Leave one of the two out.");
    }
    return bytes;
  }

  private static byte[] parseHex(Value hex) {
    String digits = hex.text();
    try {
      return HexFormat.of().parseHex(digits.replace(" ", ""));
    } catch (IllegalArgumentException notHex) {
      throw hex.error(
          "These are not bytes in hexadecimal.", "Use two digits a byte, as in \"0aff\".");
    }
  }

  private BlockingQueue<byte[]> queue(String stream) {
    BlockingQueue<byte[]> queue = queues.get(stream);
    if (queue == null) {
      throw new InputException(
          "This node is not the source of a stream " + Spelling.quote(stream) + ".",
          Spelling.didYouMean(stream, queues.keySet()) + ownStreams());
    }
    return queue;
  }

  private String ownStreams() {
    return queues.isEmpty()
        ? "This node is the source of no stream; add one to the problem."
        : "Its streams: " + String.join(", ", queues.keySet()) + ".";
  }
}
