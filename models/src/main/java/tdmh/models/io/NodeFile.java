package tdmh.models.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Security;
import tdmh.models.internal.format.ProblemFormat;
import tdmh.support.Limits;
import tdmh.support.files.TextInput;
import tdmh.support.json.Documents;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/**
 * All that one node needs to start: the problem, its name and address, and in a secured network the
 * key. {@code tdmh provision} writes it as JSON. No error message shows the key.
 */
public final class NodeFile {
  private static final int FORMAT = 1;
  private static final Pattern MARK = Pattern.compile("\"nodeFileFormat\"\\s*:");
  private static final Pattern KEY =
      Pattern.compile("\"networkKey\"\\s*:\\s*\"(\\p{XDigit}{32})\"");
  private static final String REMEDY = "Copy it again from the folder that tdmh provision wrote.";

  private final Problem problem;
  private final NodeId node;
  private final int address;
  private final byte @Nullable [] key;

  /** The key has 16 bytes, or is null if the network is not secured. */
  public NodeFile(Problem problem, NodeId node, int address, byte @Nullable [] key) {
    problem.topology().requireNode(node);
    if ((key == null) != (problem.network().security() == Security.NONE)) {
      throw new InputException(
          "network.security is %s, but there is %s key."
              .formatted(problem.network().security(), key == null ? "no" : "a"),
          REMEDY);
    }
    this.problem = problem;
    this.node = node;
    this.address = address;
    this.key = key == null ? null : key.clone();
  }

  /** Reads a node file; empty if the file is anything else, such as a problem. */
  public static Optional<NodeFile> read(Path file, Consumer<String> warnings) {
    // A pipe could not be read a second time, as a problem.
    String text =
        Files.isRegularFile(file)
            ? TextInput.readAll(file, Limits.MAX_DOCUMENT_BYTES, ignored -> {})
            : "";
    if (!MARK.matcher(text).find()) {
      return Optional.empty();
    }
    // The parser quotes what it cannot read, so it never sees the key.
    Matcher key = KEY.matcher(text);
    boolean hasKey = key.find();
    if (hasKey) {
      String rest = text.substring(0, key.start(1)) + text.substring(key.end(1));
      return Optional.of(parse(rest, file, HexFormat.of().parseHex(key.group(1)), warnings));
    }
    try {
      return Optional.of(parse(text, file, null, warnings));
    } catch (InputException mayQuoteTheKey) {
      throw new InputException(
          file.toString(), "The node file is damaged, or its networkKey is.", REMEDY);
    }
  }

  public Problem problem() {
    return problem;
  }

  public NodeId node() {
    return node;
  }

  public int address() {
    return address;
  }

  /** A copy of the network's key, if it is secured. */
  public Optional<byte[]> key() {
    return Optional.ofNullable(key).map(byte[]::clone);
  }

  /** The file's text, which holds the key. */
  public String toJson() {
    Map<String, Object> fields =
        JsonText.object("nodeFileFormat", FORMAT, "node", node, "address", address);
    key().ifPresent(bytes -> fields.put("networkKey", HexFormat.of().formatHex(bytes)));
    fields.put("problem", ProblemFormat.write(problem));
    return JsonText.document(fields);
  }

  private static NodeFile parse(
      String text, Path file, byte @Nullable [] key, Consumer<String> warnings) {
    Value document = Documents.parse(text, file.toString());
    Value format = document.required("nodeFileFormat");
    if (format.integer() != FORMAT) {
      throw format.error("This release reads only format " + FORMAT + ".", "Use a newer tdmh.");
    }
    document.requireFields("nodeFileFormat", "node", "address", "networkKey", "problem");
    Problem problem =
        ProblemFiles.read(document.required("problem"), file, 0, recording -> {}, warnings);
    NodeId node = document.required("node").nodeId();
    int address = document.required("address").integer();
    return document.locate(() -> new NodeFile(problem, node, address, key));
  }
}
