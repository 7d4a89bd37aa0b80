package tdmh.cli.radio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tdmh.cli.flags.MinDeliveryFlag;
import tdmh.mac.MacNetwork;
import tdmh.mac.security.NetworkKey;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Security;
import tdmh.models.io.NodeFile;
import tdmh.support.input.Places;

/** Which node of which network to run: from a node file, or from a problem and {@code --id}. */
record NodeIdentity(Problem problem, NodeId self, MacNetwork network) {
  static NodeIdentity read(
      Path file, @Nullable String id, MinDeliveryFlag minDelivery, Consumer<String> warnings) {
    NodeId named = id == null ? null : Places.at("--id", () -> NodeId.of(id));
    Optional<NodeFile> provisioned = NodeFile.read(file, warnings);
    if (provisioned.isEmpty()) {
      return fromProblem(minDelivery.read(file, warnings), file, named);
    }
    if (minDelivery.value() > 0) {
      throw new InputException(
          "--min-delivery", "A node file already holds the streams.", "Give it to tdmh provision.");
    }
    if (provisioned.get().key().isPresent() && othersCanRead(file)) {
      warnings.accept("Other users can read the key in " + file + ". Run chmod 600 on it.");
    }
    return fromNodeFile(provisioned.get(), file, named);
  }

  private static NodeIdentity fromProblem(Problem problem, Path file, @Nullable NodeId self) {
    if (problem.network().security() != Security.NONE) {
      throw new InputException(
          file.toString(),
          "The network is secured, and a problem holds no key.",
          "Run tdmh provision on it, and start each node from its own file.");
    }
    if (self == null) {
      throw new InputException(
          "--id",
          "A problem does not say which node this is.",
          "Add --id NODE, or start from a file that tdmh provision wrote.");
    }
    Places.check("--id", () -> problem.topology().requireNode(self));
    return new NodeIdentity(problem, self, Places.at(file, () -> MacNetwork.of(problem)));
  }

  private static NodeIdentity fromNodeFile(NodeFile own, Path file, @Nullable NodeId named) {
    if (named != null && !named.equals(own.node())) {
      throw new InputException(
          "--id",
          file + " is the file of node " + own.node() + ", not of " + named + ".",
          "Leave --id out, or use that node's file.");
    }
    Problem problem = own.problem();
    MacNetwork network =
        Places.at(
            file,
            () ->
                own.key()
                    .map(key -> MacNetwork.of(problem, NetworkKey.of(key)))
                    .orElseGet(() -> MacNetwork.of(problem)));
    if (network.address(own.node()) != own.address()) {
      throw new InputException(
          file.toString(),
          "The file was edited: node %s had address %s, and would now have %s."
              .formatted(own.node(), own.address(), network.address(own.node())),
          "Edit the problem instead, and run tdmh provision --rekey.");
    }
    return new NodeIdentity(problem, own.node(), network);
  }

  private static boolean othersCanRead(Path file) {
    try {
      Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(file);
      return permissions.contains(PosixFilePermission.GROUP_READ)
          || permissions.contains(PosixFilePermission.OTHERS_READ);
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }
}
