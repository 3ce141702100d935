format: 1
name: A plant in which every key of expected work can act
model:
  horizon: 3000
  ageWhileDown: false
  demand: { peak: 100, step: 90, profile: [0.8, 1] }
  rampUp: 6
  buffers: [{ id: tank, size: 900, initial: 100 }]
  economics: { revenuePerHour: 10, downtimeCostPerHour: 4, discountRate: 0.1, inflation: 0.02 }
  templates:
    - { id: pump, life: { type: weibull, scale: 300, shape: 2 }, repair: 31, capacity: 60 }
    - { id: fan, life: { type: exponential, mean: 400 }, repair: 23, capacity: 45 }
  items:
    - id: a
      template: pump
      crew: day
      spare: kits
      priority: 1
      restoration: 0.5
      modes:
        - { id: seal, share: 0.3, repair: 5, delay: 3, crew: day, spare: seals, priority: 0.5 }
        - { id: fouled, rate: 2e-3, derate: 0.3, delay: 60 }
      tasks:
        - { id: service, every: 400, first: 150, duration: 12, cost: 30, crew: day, spare: seals }
        - { id: overhaul, atAge: 200, duration: 20 }
    - id: b
      template: pump
      crew: day
      priority: 0.6
      preventive: { duration: 8, cost: 20, atAge: 250, every: 700, opportunisticAge: 100 }
      inspection: { every: 60, warning: 50 }
    - id: c
      template: fan
      crew: day
      tasks: [{ id: mend, duration: 4 }, { id: clean, every: 900, duration: 30 }]
      inspection: { every: 80, warning: 70, task: mend }
    - { id: d, template: fan, crew: contractor, hidden: true, inspection: { every: 50, duration: 1 } }
    - { id: e, life: 290, repair: 57, exclusive: true }
    - { id: f, life: { type: exponential, mean: 400 }, repair: 140 }
    - { id: g, life: 330, repair: 44 }
    - { id: h, template: fan }
    - { id: i, template: pump }
    - { id: bearing, parent: i, rate: 1e-3 }
  structure:
    series:
      - { atLeast: 2, of: [a, b, c], partLoad: true }
      - { buffer: tank }
      - { standby: [f, e] }
      - { standby: [g, h, e], need: 2, startFailure: 0.1 }
      - source: in
        sink: out
        network:
          - { id: one, from: in, to: x, through: { parallel: [d, h] } }
          - { id: two, from: in, to: y, through: i }
          - { id: tie, from: x, to: y, through: c }
          - { id: three, from: x, to: out, through: a }
          - { id: four, from: y, to: out, through: b }
  groups: [{ id: set, items: [f, g] }]
  crews:
    - { id: day, size: 1, costPerHour: 3, shifts: [{ id: long, start: 4, duration: 16 }] }
    - { id: contractor, size: 1, callOutTime: 9 }
  stores:
    - { id: kits, stock: 1, leadTime: 200, unitCost: 50 }
    - { id: seals, stock: 2, leadTime: 300, unitCost: 5 }
  shocks: [{ id: storm, interval: { type: exponential, mean: 600 }, items: [h, i] }]
  shutdowns: [{ id: turnaround, every: 1300, duration: 25, renews: [a, b] }]
  seasons:
    - { id: summer, duration: 900, ageing: 1.2 }
    - { id: idle, duration: 100, structure: { parallel: [a, b] } }
