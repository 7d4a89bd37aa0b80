package tdmh.mac.sim;

import java.time.Duration;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;
import tdmh.support.json.JsonText;

/** Something that a scenario does to the network. Later releases may add kinds. */
public interface Change {
  /** What happens, for people. */
  String description();

  /** How long it lasts, if it ends without a second change. */
  default Duration lasting() {
    return Duration.ZERO;
  }

  /** Switches a node off. */
  record FailNode(NodeId node) implements Change {
    @Override
    public String description() {
      return "node " + node + " fails";
    }
  }

  /** Switches a failed node on again, with nothing remembered. */
  record RestoreNode(NodeId node) implements Change {
    @Override
    public String description() {
      return "node " + node + " is restored";
    }
  }

  /** Switches a node off and on; it may be the master. */
  record RebootNode(NodeId node) implements Change {
    @Override
    public String description() {
      return "node " + node + " reboots";
    }
  }

  /** Adds a link, or gives it another reliability. */
  record SetLink(Link link) implements Change {
    @Override
    public String description() {
      return "link " + link + " has reliability " + JsonText.line(link.reliability());
    }
  }

  /** Takes a link away, so that it neither delivers nor interferes. */
  record FailLink(NodeId one, NodeId other) implements Change {
    @Override
    public String description() {
      return "link " + one + "-" + other + " fails";
    }
  }

  /** Brings a failed link back with its last reliability. */
  record RestoreLink(NodeId one, NodeId other) implements Change {
    @Override
    public String description() {
      return "link " + one + "-" + other + " is restored";
    }
  }

  /** Opens a stream at its source. If this is the first event of a stream, it starts closed. */
  record OpenStream(StreamSpec stream) implements Change {
    @Override
    public String description() {
      return "stream " + stream.id() + " is opened";
    }
  }

  /** Closes a stream at its source. */
  record CloseStream(String id) implements Change {
    @Override
    public String description() {
      return "stream " + id + " is closed";
    }
  }

  /** From now on no node receives anything on this 802.15.4 channel. */
  record JamChannel(int channel) implements Change {
    @Override
    public String description() {
      return "channel " + channel + " is jammed";
    }
  }

  /** Ends the jamming of a channel. */
  record ClearChannel(int channel) implements Change {
    @Override
    public String description() {
      return "channel " + channel + " is clear";
    }
  }

  /** For a while, each copy of a flood is lost at each receiver with this probability. */
  record LoseFloods(double probability, Duration lasting) implements Change {
    @Override
    public String description() {
      return "floods are lost for " + lasting.toSeconds() + " s";
    }
  }

  /**
   * For a while, a received frame is cut short or turned into random bytes with this probability.
   */
  record GarbleFrames(double probability, Duration lasting) implements Change {
    @Override
    public String description() {
      return "frames are garbled for " + lasting.toSeconds() + " s";
    }
  }

  /**
   * For a while, a stranger without keys sends a forged or replayed frame into each window in which
   * a node listens with this probability, and with the same flips a bit of each frame received.
   */
  record ForgeFrames(double probability, Duration lasting) implements Change {
    @Override
    public String description() {
      return "a stranger forges frames for " + lasting.toSeconds() + " s";
    }
  }
}
