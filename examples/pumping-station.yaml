# yaml-language-server: $schema=../packages/model/study.schema.json
format: 1
name: Pumping station
description: >-
  Two duty pumps and a standby lift 900 m³/h, with a diesel generator behind the mains. Is a spare motor, vibration
  monitoring or a fourth pump set worth its price? All figures are illustrative.
parameters:
  - id: motor-lead-time
    name: Motor lead time
    value: 14 wk
    source: Illustrative
    uncertainty: { type: triangular, min: 8 wk, mode: 14 wk, max: 26 wk }
  - id: water-value
    name: Value of an hour at full flow
    value: 1100
    source: Illustrative
    uncertainty: { type: triangular, min: 700, mode: 1100, max: 1800 }
model:
  horizon: 20 y
  demand: { unit: m³/h, peak: 900 }
  templates:
    - id: pump
      name: Split-case pump
      capacity: 450
      crew: fitters
      repair: { type: lognormal, mean: 20 h, sd: 10 h }
      repairCost: 4200
      modes:
        - { id: seal, name: Seal leak, life: { type: weibull, scale: 3 y, shape: 2.2 } }
        - id: bearing
          name: Bearing failure
          life: { type: weibull, scale: 5 y, shape: 1.8 }
          delay: 5 d
          repair: { type: lognormal, mean: 32 h, sd: 14 h }
          repairCost: 9500
        - id: blockage
          name: Partial blockage
          rate: 0.6 /y
          derate: 30%
          repair: 3 h
          repairCost: 250
      restoration: 0.7
      tasks:
        - { id: service, name: Six-monthly service, every: 6 mo, duration: 6 h, cost: 650, restoration: 0.2 }
        - { id: overhaul, name: Overhaul, every: 4 y, first: 27 mo, duration: 24 h, cost: 5500 }
    - id: motor
      name: 132 kW motor
      life: { type: weibull, scale: 11 y, shape: 1.5 }
      delay: $motor-lead-time
      repair: { type: lognormal, mean: 12 h, sd: 5 h }
      repairCost: 15500
      crew: fitters
  items:
    - { id: pump-a, name: Pump A, template: pump, age: 14 mo }
    - { id: motor-a, name: Motor A, template: motor, age: 6 y }
    - { id: pump-b, name: Pump B, template: pump, age: 8 mo }
    - { id: motor-b, name: Motor B, template: motor, age: 6 y }
    - { id: pump-c, name: Pump C, template: pump, age: 2 mo }
    - { id: motor-c, name: Motor C, template: motor, age: 2 y }
    - id: mains
      name: Mains supply
      rate: 1.5 /y
      repair: { type: lognormal, mean: 3 h, sd: 4 h }
    - id: generator
      name: Diesel generator
      life: { type: exponential, mean: 700 h }
      repair: { type: lognormal, mean: 10 h, sd: 6 h }
      repairCost: 2400
      crew: fitters
      priority: 1
      tasks:
        - { id: service, name: Yearly service, every: 1 y, first: 3 mo, duration: 5 h, cost: 900 }
    - id: switchboard
      name: Switchboard
      rate: 0.03 /y
      delay: 6 h
      repair: { type: lognormal, mean: 8 h, sd: 4 h }
      repairCost: 7000
    - id: controller
      name: Station controller
      rate: 0.1 /y
      delay: 2 h
      repair: { type: lognormal, mean: 3 h, sd: 2 h }
      repairCost: 2800
  structure:
    series:
      - { name: Power, standby: [mains, generator], startFailure: 3%, revert: true }
      - switchboard
      - controller
      - name: Pump sets
        need: 2
        startFailure: 1%
        revert: true
        partLoad: true
        standby:
          - { name: Set A, series: [motor-a, pump-a] }
          - { name: Set B, series: [motor-b, pump-b] }
          - { name: Set C, series: [motor-c, pump-c] }
  crews:
    - id: fitters
      name: Fitters
      size: 1
      costPerHour: 85
      shifts:
        - { id: days, name: Days, start: 7 h, duration: 10 h }
  economics:
    currency: GBP
    revenuePerHour: $water-value
    downtimeCostPerHour: 2000
    discountRate: 5%
optionSet:
  goal: profit
  options:
    - id: as-is
      name: As is
    - id: spare-motor
      name: Spare motor on site
      investment: 14000
      set:
        /model/stores/motors:
          { name: Spare motor, stock: 1, leadTime: $motor-lead-time, unitCost: 14000, holdingCostPerYear: 400 }
        /model/templates/motor/spare: motors
        /model/templates/motor/delay: 4 h
        /model/templates/motor/repairCost: 1500
    - id: vibration-monitoring
      name: Vibration monitoring
      investment: 9000
      set:
        /model/templates/motor/tasks:
          - { id: refurbish, name: Refurbish the motor, duration: 30 h, cost: 6000 }
        /model/templates/motor/inspection: { every: 1 mo, warning: 6 wk, detection: 65%, cost: 45, task: refurbish }
    - id: fourth-pump-set
      name: Fourth pump set
      investment: 120000
      set:
        /model/items/pump-d: { name: Pump D, template: pump }
        /model/items/motor-d: { name: Motor D, template: motor }
        /model/structure/series/3/standby:
          - { name: Set A, series: [motor-a, pump-a] }
          - { name: Set B, series: [motor-b, pump-b] }
          - { name: Set C, series: [motor-c, pump-c] }
          - { name: Set D, series: [motor-d, pump-d] }
