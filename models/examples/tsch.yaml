# An invented greenhouse on TSCH boards.
network:
  mac: tsch
  # No period, in slots, shares a factor with 3, so every cell visits every channel.
  channels: [15, 20, 26]

topology:
  master: root
  links:
    - [root, bay-1, 0.98]
    - [root, bay-2, 0.97]
    - [bay-1, bay-2, 0.9]
    - [bay-1, humidity, 0.96]
    - [bay-2, humidity, 0.92]
    - [bay-2, vent, 0.98]
    - [bay-1, soil, 0.95]
    - [vent, soil, 0.3] # too weak to use, but it interferes

streams:
  - {id: humidity, src: humidity, dst: root, periodMs: 500, redundancy: double-spatial}
  - {id: vent-command, src: root, dst: vent, periodMs: 500, redundancy: double}
  - {id: soil, src: soil, dst: root, periodMs: 1000}

chains:
  - {id: climate, streams: [humidity, vent-command], processingMs: 10, deadlineMs: 150}
