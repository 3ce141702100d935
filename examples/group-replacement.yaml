# yaml-language-server: $schema=../packages/model/study.schema.json
format: 1
name: Group or individual replacement
description: >-
  Three wearing items in series over five years, after J. Knezevic, "Group Replacement as Management Action in MIRCE
  Science" (2024). The claims are the figures printed there. The paper does not say whether items age while the system
  is down; here they do.
model:
  horizon: 260 wk
  ageWhileDown: true
  items:
    - id: item-1
      name: Item 1
      life: { type: normal, mean: 60 wk, sd: 12 wk }
      repair: { type: normal, mean: 25 d, sd: 3 d }
    - id: item-2
      name: Item 2
      life: { type: normal, mean: 80 wk, sd: 16.5 wk }
      repair: { type: weibull, scale: 39 d, shape: 4.2 }
    - id: item-3
      name: Item 3
      life: { type: weibull, scale: 104 wk, shape: 3.1 }
      repair: { type: normal, mean: 55 d, sd: 5 d }
optionSet:
  goal: work
  options:
    - id: individual
      name: Individual replacement
    - id: group
      name: Group replacement
      notes: When one item fails, all three are replaced side by side.
      set:
        /model/groups/all: { items: [item-1, item-2, item-3] }
  choices:
    - { id: grouping, type: grouping, items: [item-1, item-2, item-3] }
claims:
  - { id: individual, name: Uptime with individual replacement, result: /options/individual/work/positiveHours, value: 218.09 wk }
  - { id: group, name: Uptime with group replacement, result: /options/group/work/positiveHours, value: 230.21 wk }
