# An invented water plant: two control loops close through the PLC, and slower monitoring runs beside them.
network:
  maxHops: 3

topology:
  master: plc
  links:
    - [plc, mast-north, 0.99]
    - [plc, mast-south, 0.99]
    - [mast-north, mast-south, 0.95]
    - [mast-north, tank-level, 0.98]
    - [mast-south, tank-level, 0.91]
    - [mast-north, inlet-valve, 0.97]
    - [mast-south, inlet-valve, 0.93]
    - [mast-south, pump, 0.98]
    - [plc, pump, 0.88]
    - [pump, flow-meter, 0.99]
    - [mast-south, flow-meter, 0.94]
    - [tank-level, chlorine, 0.96]
    - [inlet-valve, chlorine, 0.40] # too weak to use, but it interferes

streams:
  - {id: level, src: tank-level, dst: plc, periodMs: 500, deadlineMs: 60, redundancy: double-spatial, weight: 10}
  - {id: valve-command, src: plc, dst: inlet-valve, periodMs: 500, deadlineMs: 60, redundancy: double-spatial, weight: 10}
  - {id: flow, src: flow-meter, dst: plc, periodMs: 200, deadlineMs: 40, redundancy: double, minDelivery: 0.99, weight: 10}
  - {id: pump-speed, src: plc, dst: pump, periodMs: 200, deadlineMs: 40, redundancy: double, weight: 10}
  - {id: chlorine, src: chlorine, dst: plc, periodMs: 2000}
  - {id: pump-vibration, src: pump, dst: plc, periodMs: 1000}

# Each command waits for its reading, and for the PLC to work it out.
chains:
  - {id: level-loop, streams: [level, valve-command], processingMs: 10, deadlineMs: 100}
  - {id: flow-loop, streams: [flow, pump-speed], processingMs: 5, deadlineMs: 80}
