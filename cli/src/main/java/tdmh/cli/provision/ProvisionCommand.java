package tdmh.cli.provision;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.MinDeliveryFlag;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.MacNetwork;
import tdmh.mac.security.NetworkKey;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Security;
import tdmh.models.io.NodeFile;
import tdmh.support.Spelling;
import tdmh.support.input.Places;
import tdmh.support.json.JsonText;

/**
 * {@code tdmh provision}: writes each node's file. Every run makes a new key for all of them, so an
 * address never changes hands under one key.
 */
@Command(
    name = "provision",
    sortOptions = false,
    description = {
      "Writes a file for each node, with its address, the settings and a new network key.",
      "Only you can read the files. Copy each to its node over a safe channel, and start tdmh node from it. To change the key or to shut a lost node out, run this again with --rekey, and give the new files to the nodes that you still have."
    },
    footer = {
      "",
      "Examples:",
      "  tdmh provision plant.yaml -o keys",
      "  tdmh provision plant.yaml -o keys --rekey"
    })
public final class ProvisionCommand implements Callable<Integer> {
  private static final Pattern FILE_NAME = Pattern.compile("(?i)(node|address)-.+\\.json");
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\w.-]{1,100}");

  @Mixin private Terminal terminal;

  @Parameters(paramLabel = "PROBLEM", description = "The problem, in JSON or YAML.")
  private Path problemFile;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      description = "Where the files go. It is made if it is missing.")
  private Path folder;

  @Option(
      names = "--rekey",
      description = "Replace the folder's node files. Nodes with the old ones cannot join the new.")
  private boolean rekey;

  @Option(names = "--json", description = "List the files as JSON, without the key.")
  private boolean json;

  @Mixin private MinDeliveryFlag minDelivery;

  private record Written(NodeId node, int address, String file) {}

  @Override
  public Integer call() {
    Problem problem = minDelivery.read(problemFile, terminal::warn);
    MacNetwork network = Places.at(problemFile, () -> MacNetwork.of(problem));
    List<String> existing = existingFiles();
    if (!rekey && !existing.isEmpty()) {
      throw new InputException(
          folder.resolve(existing.get(0)).toString(),
          "The folder already has node files, whose key would be lost.",
          "Write to another folder, or add --rekey to replace them.");
    }
    boolean secured = problem.network().security() == Security.CCM;
    byte[] key = secured ? NetworkKey.generate().bytes() : null;
    Map<String, String> texts = new LinkedHashMap<>();
    List<Written> written = new ArrayList<>();
    for (NodeId node : problem.topology().nodes()) {
      int address = network.address(node);
      String name = fileName(node, address, problem);
      if (existing.contains(name)) {
        Terminal.requireOutput(folder.resolve(name), problemFile);
      }
      texts.put(name, new NodeFile(problem, node, address, key).toJson());
      written.add(new Written(node, address, folder.resolve(name).toString()));
    }
    PrivateFiles.write(folder, texts, rekey);

    if (!secured) {
      terminal.warn(
          "The files hold no key, so anyone with a radio can forge frames. Set network.security to ccm.");
    }
    existing.stream()
        .filter(name -> !texts.containsKey(name))
        .forEach(
            name ->
                terminal.warn(folder.resolve(name) + " is of no node now. It was left as it is."));
    terminal.emit(json ? asJson(problem, written) : asText(written), null);
    return ExitCode.YES;
  }

  private List<String> existingFiles() {
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(FILE_NAME.asMatchPredicate())
          .sorted()
          .toList();
    } catch (IOException unreadable) {
      throw new InputException(
          folder.toString(), "This is not a folder that you can read.", "Name another with -o.");
    }
  }

  /** A node goes by its address if its name is unfit for a file, or is unique only by its case. */
  private static String fileName(NodeId node, int address, Problem problem) {
    long alike =
        problem.topology().nodes().stream()
            .filter(other -> other.name().equalsIgnoreCase(node.name()))
            .count();
    boolean plain = alike == 1 && PLAIN_NAME.matcher(node.name()).matches();
    return (plain ? "node-" + node.name() : "address-" + address) + ".json";
  }

  private static String asJson(Problem problem, List<Written> written) {
    return JsonText.document(
        JsonText.object(
            "security",
            problem.network().security(),
            "nodes",
            written.stream()
                .map(
                    one ->
                        JsonText.object("node", one.node, "address", one.address, "file", one.file))
                .toList()));
  }

  private static String asText(List<Written> written) {
    StringBuilder text = new StringBuilder();
    for (Written one : written) {
      text.append(one.file + ": node " + one.node + ", address " + one.address + "\n");
    }
    return text
        + "Wrote "
        + Spelling.count(written.size(), "file")
        + ". Give each to its own node alone, and run tdmh node FILE --port PORT there.\n";
  }
}
