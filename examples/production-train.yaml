# yaml-language-server: $schema=../packages/model/study.schema.json
format: 1
name: Cement production train
description: >-
  A kiln fills a clinker silo, from which two mills grind for a demand that follows the seasons. Does a larger silo,
  a spare gearbox or more grinding capacity pay? All figures are illustrative.
parameters:
  - id: margin
    name: Margin on an hour at peak demand
    value: 3600
    source: Illustrative, 30 EUR a tonne
    uncertainty: { type: triangular, min: 2400, mode: 3600, max: 4800 }
model:
  horizon: 10 y
  ageWhileDown: true
  demand:
    unit: t/h
    peak: 120
    step: 1 mo
    profile: [0.55, 0.6, 0.75, 0.9, 1, 1, 0.95, 0.9, 0.95, 0.9, 0.75, 0.55]
  rampUp: 4 h
  buffers:
    - { id: silo, name: Clinker silo, size: 12000 }
  templates:
    - id: mill
      name: Ball mill
      capacity: 65
      crew: mechanics
      repair: { type: lognormal, mean: 14 h, sd: 10 h }
      repairCost: 9000
      restoration: 0.3
      modes:
        - { id: drive, name: Drive trip, rate: 3 /y, repair: { type: lognormal, mean: 5 h, sd: 4 h }, repairCost: 1800 }
        - { id: gearbox, name: Gearbox failure, life: { type: weibull, scale: 6 y, shape: 2 }, delay: 6 wk, repair: 4 d, repairCost: 140000 }
        - { id: separator, name: Worn separator, life: { type: weibull, scale: 18 mo, shape: 2.5 }, derate: 20%, delay: 1 wk }
      tasks:
        - { id: reline, name: Reline in winter, every: 1 y, first: 11.2 mo, duration: 3 d, cost: 45000, restoration: 0.3 }
  items:
    - id: raw-mill
      name: Raw mill
      capacity: 135
      life: { type: weibull, scale: 10 wk, shape: 1.2 }
      repair: { type: lognormal, mean: 9 h, sd: 7 h }
      repairCost: 5000
      crew: mechanics
    - id: kiln
      name: Kiln
      capacity: 125
      crew: mechanics
      priority: 1
      restoration: 0.5
      repair: { type: lognormal, mean: 16 h, sd: 10 h }
      repairCost: 12000
      modes:
        - { id: blockage, name: Preheater blockage, rate: 5 /y }
        - id: lining
          name: Lining failure
          life: { type: weibull, scale: 20 mo, shape: 3 }
          delay: 3 d
          repair: { type: lognormal, mean: 7 d, sd: 2 d }
          repairCost: 220000
      tasks:
        - { id: reline, name: Yearly relining, every: 1 y, first: 2 wk, duration: 9 d, cost: 380000 }
    - id: cooler
      name: Clinker cooler
      life: { type: weibull, scale: 8 mo, shape: 1.4 }
      repair: { type: lognormal, mean: 18 h, sd: 12 h }
      repairCost: 11000
      crew: mechanics
    - { id: mill-1, name: Cement mill 1, template: mill }
    - { id: mill-2, name: Cement mill 2, template: mill }
    - id: loading
      name: Bulk loading
      rate: 4 /y
      repair: { type: lognormal, mean: 3 h, sd: 2 h }
      repairCost: 900
  structure:
    series:
      - { name: Burning, series: [raw-mill, kiln, cooler] }
      - { buffer: silo }
      - { name: Grinding, parallel: [mill-1, mill-2] }
      - loading
  crews:
    - { id: mechanics, name: Mechanics, size: 2, costPerHour: 190 }
  economics:
    currency: EUR
    revenuePerHour: $margin
    discountRate: 8%
optionSet:
  goal: profit
  options:
    - id: as-is
      name: As is
    - id: larger-silo
      name: Larger silo
      investment: 450000
      set: { /model/buffers/silo/size: 30000 }
    - id: spare-gearbox
      name: Spare mill gearbox
      investment: 130000
      set: { /model/templates/mill/modes/gearbox/delay: 12 h }
    - id: uprated-mills
      name: Uprated mills
      investment: 1400000
      set: { /model/templates/mill/capacity: 78 }
