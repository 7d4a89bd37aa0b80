package tdmh.models;

import tdmh.support.Spelling;

/** The rules of a schedule, as docs/rules.md defines them. Later releases may add more. */
public enum Rule {
  CONNECTIVITY("Every hop runs over a usable link."),
  UNIQUE_SENDER_RECEIVER("No node has two jobs in one slot."),
  INTERFERENCE("No receiver hears a second sender on its channel, over however weak a link."),
  NO_SPURIOUS("Every transmission belongs to a stream."),
  PERIODICITY("Every transmission repeats with its stream's period."),
  CAUSALITY("Every path leads from source to destination in rising slots, without a loop."),
  SINGLE_PATH("No two paths share a transmission, unless it is one multicast frame."),
  CONTROL_SLOT("No hop falls in a control slot."),
  DEADLINE("Every copy of a packet arrives within the deadline."),
  REDUNDANCY(
      "Every stream has the copies that it asks for, by separate relays if it asks for that."),
  COVERAGE("Every stream is listed once, as scheduled or as rejected."),
  DELIVERY("Every stream reaches the delivery probability that it asks for."),
  SURVIVAL("Every stream arrives after the given number of failures."),
  CHAIN("Every chain is scheduled whole or not at all, and ends within its deadline."),
  RELAY("No path passes through a node that may not relay."),
  ROUTE("A stream with fixed routes uses no others."),
  DUTY_CYCLE("No node sends or receives in more than its share of the slots."),
  CELLS("No node has more cells than it can store."),
  CHANNEL("Every hop's channel offset is one that the network has.");

  private final String meaning;

  Rule(String meaning) {
    this.meaning = meaning;
  }

  /** What the rule requires, as one sentence for people. */
  public String meaning() {
    return meaning;
  }

  /** The spelling in reports, such as {@code control-slot}. */
  @Override
  public String toString() {
    return Spelling.of(this);
  }
}
