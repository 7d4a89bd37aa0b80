# The nine-node office deployment and the three streams of Terraneo, Polidori, Leva and Fornaciari,
# "TDMH-MAC: Real-time and multi-hop in the same wireless MAC", RTSS 2018.
network:
  maxNodes: 32
  maxHops: 6

topology:
  links: # two nodes, and the share of two days for which their link was up
    - [0, 1, 100%]
    - [0, 3, 100%]
    - [0, 5, 100%]
    - [0, 7, 99.74%]
    - [1, 3, 100%]
    - [1, 5, 93.34%]
    - [2, 4, 99.01%]
    - [2, 6, 92.58%]
    - [2, 8, 98.98%]
    - [4, 5, 99.27%]
    - [4, 7, 98.83%]
    - [4, 8, 97.89%]
    - [5, 7, 99.67%]
    - [5, 8, 93.52%]
    - [6, 8, 84.21%]
    - [7, 8, 96.21%]
    # Below 80% a link carries no stream, but it still interferes.
    - [1, 7, 56.14%]
    - [2, 7, 6.03%]
    - [3, 5, 55.09%]
    - [4, 6, 15.70%]

streams:
  - {id: 3-to-0, src: 3, dst: 0, periodMs: 100, redundancy: double-spatial}
  - {id: 6-to-0, src: 6, dst: 0, periodMs: 200, redundancy: double-spatial}
  - {id: 4-to-0, src: 4, dst: 0, periodMs: 200, redundancy: double-spatial}
