package tdmh.models.internal.exporting;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.support.Spelling;

/** Writes a network for the OMNeT++ simulator of TDMH, whose master has the address 0. */
public final class NedWriter {
  private static final int ADDRESSES = 256;
  private static final String START =
      """
      package wandstemmac.simulations;

      import wandstemmac.Node;
      import wandstemmac.RootNode;

      network Exported
      {
          parameters:
              n*.nodes = %s;
              n*.hops = %s;
          submodules:
      """;

  private NedWriter() {}

  public static String write(Problem problem, Consumer<String> warnings) {
    Topology topology = problem.topology();
    Map<NodeId, Integer> addresses = addresses(problem, warnings);
    StringBuilder ned =
        new StringBuilder(START.formatted(problem.maxNodes(), problem.network().maxHops()));
    addresses.forEach(
        (node, address) -> {
          ned.append("        n" + address + ": " + (address == 0 ? "RootNode" : "Node") + " {\n");
          ned.append("            address = " + address + ";\n");
          if (!node.equals(NodeId.of(address))) {
            ned.append("            @nodeName(" + DotWriter.quote(node) + ");\n");
          }
          ned.append("        }\n");
        });
    ned.append("    connections:\n");
    List<Link> usable = topology.links().stream().filter(topology::isUsable).toList();
    for (Link link : usable) {
      ned.append(
          "        n"
              + addresses.get(link.a())
              + ".wireless++ <--> n"
              + addresses.get(link.b())
              + ".wireless++;\n");
    }
    if (usable.size() < topology.links().size()) {
      warnings.accept(
          "A .ned network cannot hold links that only interfere, so it lacks "
              + Spelling.count(topology.links().size() - usable.size(), "weak link")
              + ".");
    }
    if (problem.maxNodes() > ADDRESSES) {
      warnings.accept(
          "The simulator's addresses are one byte, so it runs at most " + ADDRESSES + " nodes.");
    }
    return ned.append("}\n").toString();
  }

  private static Map<NodeId, Integer> addresses(Problem problem, Consumer<String> warnings) {
    Topology topology = problem.topology();
    boolean keepNumbers =
        topology.master().equals(NodeId.of(0))
            && topology.nodes().stream()
                .allMatch(
                    node -> node.isNumber() && Long.parseLong(node.name()) < problem.maxNodes());
    Map<NodeId, Integer> addresses = new LinkedHashMap<>(Map.of(topology.master(), 0));
    for (NodeId node : topology.nodes()) {
      addresses.putIfAbsent(node, keepNumbers ? Integer.parseInt(node.name()) : addresses.size());
    }
    if (!keepNumbers) {
      warnings.accept(
          "The nodes were given addresses from 0, the master first; @nodeName keeps each name.");
    }
    return addresses;
  }
}
