# Three pairs of nodes that all hear one another, and must each send in every tile.
# A downlink tile has only two data slots here, so the three fit only on several channels.
network:
  tileMs: 30
  maxHops: 3
  channels: [15, 20, 25, 26]

topology:
  links:
    - [0, 1]
    - [2, 3]
    - [4, 5]
    - [0, 2]
    - [0, 3]
    - [0, 4]
    - [0, 5]
    - [1, 2]
    - [1, 3]
    - [1, 4]
    - [1, 5]
    - [2, 4]
    - [2, 5]
    - [3, 4]
    - [3, 5]

streams:
  - {id: spindle, src: 1, dst: 0, periodMs: 30}
  - {id: gantry, src: 3, dst: 2, periodMs: 30}
  - {id: feeder, src: 5, dst: 4, periodMs: 30}
