// Written by tdmh export, which replaces this file.

// Runs the schedule under the key TDMH of the configuration. tsch-sim calls this file as the body
// of a function of `state`. The script decides what each cell sends; tsch-sim decides what arrives.
"use strict";

const { network, config, constants, timeline } = state;
const plan = config.TDMH;
const slotMs = config.MAC_SLOT_DURATION_US / 1000;
const PAYLOAD_BYTES = 40;
// An IP protocol number for experiments, so that tsch-sim neither routes nor counts single hops.
const HOP_PROTOCOL = 253;
// One slot early, because tsch-sim's clock gathers rounding errors.
const lastAsn = Math.floor((config.SIMULATION_DURATION_SEC * 1000) / slotMs) - 1;
let nextSeqnum = 1;

const streams = plan.streams.map((stream) => ({
  ...stream,
  firstSlot: stream.hops.reduce((least, hop) => Math.min(least, hop.slot), Infinity),
  lastSlot: stream.hops.reduce((most, hop) => Math.max(most, hop.slot), 0),
  packets: new Map(),
}));

function slotframeOf(node, handle, size) {
  return (
    node.slotframes.find((slotframe) => slotframe.handle === handle) ||
    node.add_slotframe(handle, "tdmh", size)
  );
}

function addCell(stream, hop, nodeId, peerId, option) {
  const node = network.get_node(nodeId);
  const slotframe = slotframeOf(node, stream.slotframe, stream.periodSlots);
  const timeslot = hop.slot % stream.periodSlots;
  const type = constants.CELL_TYPE_NORMAL;
  return node.add_cell(slotframe, option, type, peerId, timeslot, hop.channel, true);
}

function addSharedCells(node) {
  const { CELL_OPTION_TX, CELL_OPTION_RX, CELL_OPTION_SHARED, CELL_TYPE_ADVERTISING } = constants;
  const options = CELL_OPTION_TX | CELL_OPTION_RX | CELL_OPTION_SHARED;
  const tile = slotframeOf(node, 0, plan.tileSlots);
  for (let slot = 0; slot < plan.sharedSlots; slot++) {
    node.add_cell(tile, options, CELL_TYPE_ADVERTISING, constants.BROADCAST_ID, slot, 0, true);
  }
}

// A period has a packet only if all its slots fall within the run. Slot 0 is never run.
function packetOf(stream, number, node) {
  const startAsn = stream.firstSlot + number * stream.periodSlots;
  const endAsn = stream.lastSlot + number * stream.periodSlots;
  if (!stream.packets.has(number) && startAsn === timeline.asn && endAsn <= lastAsn) {
    stream.packets.set(number, { source: node, startAsn, endAsn, heard: [], reached: new Set() });
    node.stats_app_num_tx += stream.destinations.length;
  }
  return stream.packets.get(number);
}

// A frame is queued in its own slot, so it can neither take nor block another stream's cell.
function send(stream, index, node) {
  const hop = stream.hops[index];
  const packet = packetOf(stream, (timeline.asn - hop.slot) / stream.periodSlots, node);
  if (packet && (hop.startsPath || hop.after.some((earlier) => packet.heard[earlier]))) {
    const frame = new state.pkt.Packet(node, hop.rx, PAYLOAD_BYTES, true);
    frame.packet_protocol = HOP_PROTOCOL;
    frame.packetbuf.PACKETBUF_ATTR_TSCH_SLOTFRAME = stream.slotframe;
    frame.packetbuf.PACKETBUF_ATTR_TSCH_TIMESLOT = hop.slot % stream.periodSlots;
    frame.tdmh = { packet, hop, index };
    node.add_packet(frame);
  }
}

function receive(node, frame) {
  const { packet, hop, index } = frame.tdmh;
  packet.heard[index] = true;
  if (hop.destination === undefined) {
    return;
  }
  packet.lastCopyMs = (timeline.asn + 1 - packet.startAsn) * slotMs;
  if (!packet.reached.has(hop.destination)) {
    packet.reached.add(hop.destination);
    packet.firstCopyMs = packet.lastCopyMs;
    // tsch-sim's own statistics count the first copy at each destination.
    const delivery = new state.pkt.Packet(packet.source, node.id, PAYLOAD_BYTES, true);
    delivery.packet_protocol = constants.PROTO_APP;
    delivery.seqnum = nextSeqnum++;
    delivery.generation_time_s = timeline.seconds - packet.firstCopyMs / 1000;
    node.rx_packet_network_layer(delivery);
  }
}

function isDelivered(stream, packet) {
  return packet.reached.size === stream.destinations.length;
}

function longest(values) {
  return values.length === 0 ? null : values.reduce((most, value) => Math.max(most, value));
}

function streamResult(stream) {
  const delivered = [...stream.packets.values()].filter((packet) => isDelivered(stream, packet));
  return {
    id: stream.id,
    sent: stream.packets.size,
    delivered: delivered.length,
    maxLatencyMs: longest(delivered.map((packet) => packet.lastCopyMs)),
    provedLatencyMs: stream.provedLatencyMs,
    maxFirstCopyMs: longest(delivered.map((packet) => packet.firstCopyMs)),
  };
}

// The packets that carry one value along a chain; fewer if the run ends first.
function followChain(chain, first) {
  const packets = [first];
  for (const stream of chain.streams.slice(1).map((index) => streams[index])) {
    const readyAsn = packets[packets.length - 1].endAsn + 1 + chain.processingMs / slotMs;
    const next = stream.packets.get(Math.ceil((readyAsn - stream.firstSlot) / stream.periodSlots));
    if (!next) {
      break;
    }
    packets.push(next);
  }
  return packets;
}

function chainResult(chain) {
  const sent = [...streams[chain.streams[0]].packets.values()]
    .map((first) => followChain(chain, first))
    .filter((packets) => packets.length === chain.streams.length);
  const latenciesMs = sent
    .filter((packets) => packets.every((one, i) => isDelivered(streams[chain.streams[i]], one)))
    .map((packets) => {
      const last = packets[packets.length - 1];
      return (last.startAsn - packets[0].startAsn) * slotMs + last.lastCopyMs;
    });
  return {
    id: chain.id,
    sent: sent.length,
    delivered: latenciesMs.length,
    maxLatencyMs: longest(latenciesMs),
    provedLatencyMs: chain.provedLatencyMs,
  };
}

function print(line) {
  state.log.log(state.log.INFO, null, "tdmh", line);
}

function printResult(kind, { id, sent, delivered, maxLatencyMs, provedLatencyMs }) {
  const latency = maxLatencyMs === null ? "unknown" : `${maxLatencyMs} ms`;
  print(
    `${kind} ${JSON.stringify(id)}: sent ${sent}, delivered ${delivered}, ` +
      `latency ${latency} (proved ${provedLatencyMs} ms)`,
  );
}

function finish() {
  for (const stream of streams) {
    for (const { source, reached } of stream.packets.values()) {
      source.stats_app_num_other_drops += stream.destinations.length - reached.size;
    }
  }
  const nodes = [...network.nodes.values()];
  const result = {
    collisions: nodes.reduce((sum, node) => sum + node.stats_mac_rx_collision, 0),
    streams: streams.map(streamResult),
    chains: plan.chains.map(chainResult),
  };
  result.streams.forEach((stream) => printResult("stream", stream));
  result.chains.forEach((chain) => printResult("chain", chain));
  print(`collisions: ${result.collisions}`);
  return result;
}

for (const node of network.nodes.values()) {
  node.scheduler = { ...state.scheduler, node_init() {}, on_rx: receive };
  addSharedCells(node);
}
for (const stream of streams) {
  stream.hops.forEach((hop, index) => {
    addCell(stream, hop, hop.rx, hop.tx, constants.CELL_OPTION_RX);
    const cell = addCell(stream, hop, hop.tx, hop.rx, constants.CELL_OPTION_TX);
    cell.action = (node) => send(stream, index, node);
  });
}
network.set_protocol_handler(HOP_PROTOCOL, 0, () => {});

// tsch-sim gathers its statistics once, at the end, and writes them to stats.json.
const gatherStats = network.aggregate_stats.bind(network);
network.aggregate_stats = () => {
  const tdmh = finish();
  return { ...gatherStats(), tdmh };
};

return {};
