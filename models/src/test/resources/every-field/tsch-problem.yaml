# The fields that only TSCH has.
network: {mac: tsch, sharedSlots: 2}
topology: {links: [[0, 1]]}
