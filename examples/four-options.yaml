# yaml-language-server: $schema=../packages/model/study.schema.json
format: 1
name: Longer life or faster repair
description: >-
  One machine, one year and four ways to manage its failures, after J. Knezevic, "MIRCE Science: Management of
  functionality events for the provision of the expected work" (2022). The claims are the figures printed there.
parameters:
  - { id: mean-life, name: Mean life, value: 1080 h, source: Knezevic 2022 }
  - { id: mean-repair, name: Mean repair time, value: 168 h, source: Knezevic 2022 }
model:
  horizon: 1 y
  items:
    - id: machine
      name: Machine
      life: { type: exponential, mean: $mean-life }
      repair: { type: exponential, mean: $mean-repair }
optionSet:
  goal: work
  options:
    - id: no-repair
      name: No repair
      remove: [/model/items/machine/repair]
    - id: repair
      name: Repair on failure
    - id: longer-life
      name: Longer life
      notes: A redesign lengthens the mean life by half.
      scale: { /model/items/machine/life: 1.5 }
    - id: faster-repair
      name: Faster repair
      notes: Better diagnostics halve the mean repair time.
      scale: { /model/items/machine/repair: 0.5 }
claims:
  - { id: no-repair, name: Uptime with no repair, result: /options/no-repair/work/positiveHours, value: 1079.68 h }
  - { id: repair, name: Uptime with repair, result: /options/repair/work/positiveHours, value: 7600.34 h }
  - { id: longer-life, name: Uptime with a longer life, result: /options/longer-life/work/positiveHours, value: 7951.21 h }
  - { id: faster-repair, name: Uptime with a faster repair, result: /options/faster-repair/work/positiveHours, value: 8133.46 h }
  - id: margin
    name: Faster repair over longer life
    notes: The printed 351 h is the gain of longer life over plain repair.
    result: /comparison/margin
    value: 351 h
