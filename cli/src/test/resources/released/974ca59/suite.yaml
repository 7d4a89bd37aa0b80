format: 1
cases:
  - name: site
    problem: problem.json
    schedule: schedule.json
    simulateSeconds: 120
    expect: {allFit: true, minStreams: 3, maxLatencyMs: {level: 70}, minDelivery: {level: 50%}, surviveLinks: 1, surviveNodes: 1}
  - name: hall
    problem: hall.yaml
    schedule: hall.schedule.json
    trace: {file: hall-survey.csv}
    expect: {staysValid: true, minValidShare: 60%, minHoldShare: {wrapper-state: 100%}, recovers: true}
  - {name: solved, problem: overloaded.yaml, objective: admit, workLimit: 100, seed: 1, expect: {minStreams: 2}}
