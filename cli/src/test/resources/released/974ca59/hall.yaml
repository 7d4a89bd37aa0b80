# An invented packing hall, surveyed every two hours for one shift.
network:
  maxHops: 3
topology:
  file: hall-survey.csv
  master: plc
streams:
  file: hall-streams.csv
