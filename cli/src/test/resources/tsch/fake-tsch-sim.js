// Runs an exported script as tsch-sim would, on a medium without collisions, and prints its result.
// Arguments: the export's folder, and the timeslots (of 40) in which every frame is lost.
"use strict";

const fs = require("fs");
const [folder, ...lostSlots] = process.argv.slice(2);
const config = JSON.parse(fs.readFileSync(`${folder}/config.json`, "utf8"));
const timeline = { asn: 0, seconds: 0 };
const nodes = new Map();
const cells = [];

function listens(id) {
  return cells.some(
    (cell) => cell.id === id && cell.options === "rx" && timeline.asn % cell.size === cell.timeslot,
  );
}

for (let id = 1; id <= config.NODE_TYPES[0].COUNT; id++) {
  nodes.set(id, {
    id,
    slotframes: [],
    stats_mac_rx_collision: 0,
    add_slotframe: (handle, name, size) => ({ handle, size }),
    add_cell: ({ size }, options, type, peer, timeslot) =>
      cells[cells.push({ id, size, options, timeslot }) - 1],
    add_packet(frame) {
      if (listens(frame.to) && !lostSlots.includes(`${timeline.asn % 40}`)) {
        nodes.get(frame.to).scheduler.on_rx(nodes.get(frame.to), frame);
      }
    },
    rx_packet_network_layer() {},
  });
}

class Packet {
  constructor(source, to) {
    Object.assign(this, { to, packetbuf: {} });
  }
}

const network = {
  nodes,
  get_node: (id) => nodes.get(id),
  set_protocol_handler() {},
  aggregate_stats: () => ({}),
};
const constants = { CELL_OPTION_TX: "tx", CELL_OPTION_RX: "rx" };
const script = fs.readFileSync(`${folder}/${config.SIMULATION_SCRIPT_FILE}`, "utf8");
new Function("state", script)({ network, config, constants, timeline, pkt: { Packet }, log: { log() {} } });

while (++timeline.asn <= (config.SIMULATION_DURATION_SEC * 1e6) / config.MAC_SLOT_DURATION_US) {
  for (const cell of cells) {
    if (cell.action && timeline.asn % cell.size === cell.timeslot) {
      cell.action(nodes.get(cell.id));
    }
  }
}
console.log(JSON.stringify(network.aggregate_stats().tdmh));
