// Which method honours which key of the study format. A method refuses a model in which a key that it lacks acts,
// and the audit lists such keys for a generated fault tree. What a key's value rules out, such as a life that is not
// exponential, or a chain that is too large, each method finds for itself. A key that acts only through another, as a
// crew's size does through `crew`, counts as honoured by all the methods that honour that one.
import type { Block, Crew, Item, Mode, Model, Season, Shock, Store } from "@meantime/model";
import { constantRate } from "../distributions";
import { BY_ALL, NO_BEARING, onlyBy, SEE_ITS_KEYS, simulated, type Table } from "./terms";

const LABELS = { id: NO_BEARING, name: NO_BEARING, notes: NO_BEARING } as const;

export const MODEL: Table<Model> = {
  horizon: BY_ALL,
  items: SEE_ITS_KEYS,
  // Their keys are in the items by now.
  templates: BY_ALL,
  structure: SEE_ITS_KEYS,
  ageWhileDown: BY_ALL,
  groups: SEE_ITS_KEYS,
  crews: SEE_ITS_KEYS,
  stores: SEE_ITS_KEYS,
  shocks: SEE_ITS_KEYS,
  seasons: simulated("has seasons that follow the calendar", ({ seasons }) =>
    seasons.some(({ ageing }) => ageing !== seasons[0].ageing),
  ),
  shutdowns: simulated("has shutdowns"),
  economics: SEE_ITS_KEYS,
  demand: SEE_ITS_KEYS,
  rampUp: onlyBy(["fault-tree"], "ramps up after each stop"),
  // A tank acts only as a block.
  buffers: NO_BEARING,
  safetyFunctions: NO_BEARING,
  calculations: NO_BEARING,
  faultTrees: NO_BEARING,
  commonCauseGroups: NO_BEARING,
  eventTrees: NO_BEARING,
  markovChains: NO_BEARING,
  hazards: NO_BEARING,
  riskMatrix: NO_BEARING,
  layout: NO_BEARING,
};

function isRepaired(item: Item | undefined, model: Model): boolean {
  if (!item || item.repair || item.modes.some(({ repair }) => repair)) return item !== undefined;
  return (
    item.parent !== undefined &&
    isRepaired(
      model.items.find(({ id }) => id === item.parent),
      model,
    )
  );
}

function wearsAndIsRepaired(item: Item, model: Model): boolean {
  return [item, ...item.modes].some(({ life }) => life && constantRate(life) === undefined) && isRepaired(item, model);
}

export const ITEM: Table<Item> = {
  ...LABELS,
  template: BY_ALL,
  parent: BY_ALL,
  quantity: BY_ALL,
  life: onlyBy(["closed-form", "renewal", "markov"], "is repaired after it wears out", wearsAndIsRepaired),
  rate: BY_ALL,
  part: BY_ALL,
  conditions: BY_ALL,
  // It has become a rate by now.
  spuriousTripsOf: BY_ALL,
  modes: SEE_ITS_KEYS,
  repair: BY_ALL,
  repairCost: BY_ALL,
  ageWhileDown: BY_ALL,
  capacity: BY_ALL,
  exclusive: simulated("serves one standby block at a time"),
  delay: onlyBy(["renewal", "markov", "fault-tree"], "has a delay before its repair"),
  spare: onlyBy(["markov"], "takes parts from a store"),
  crew: onlyBy(["markov"], "needs a crew"),
  // It acts only through a crew.
  priority: BY_ALL,
  restoration: onlyBy(["markov", "fault-tree"], "is repaired imperfectly", ({ restoration }) => restoration < 1),
  restorationModel: BY_ALL,
  repairFailure: onlyBy(["markov", "fault-tree"], "has repairs that can fail"),
  age: onlyBy(["markov", "fault-tree"], "starts with an age"),
  tasks: simulated("has tasks that follow its age or the calendar"),
  preventive: simulated("has preventive tasks that follow its age or the calendar"),
  inspection: onlyBy(["fault-tree"], "is inspected"),
  hidden: onlyBy(["markov", "fault-tree"], "fails unseen"),
  function: NO_BEARING,
  externalId: NO_BEARING,
  assetClass: NO_BEARING,
  recordedAs: NO_BEARING,
  deviceType: NO_BEARING,
  source: NO_BEARING,
  diagnosticInterval: NO_BEARING,
  mechanical: NO_BEARING,
  usefulLife: NO_BEARING,
  systematicCapability: NO_BEARING,
};

export const MODE: Table<Mode> = {
  ...LABELS,
  rate: BY_ALL,
  life: BY_ALL,
  share: BY_ALL,
  derate: onlyBy(["renewal", "markov"], "has a degraded mode", ({ derate }) => derate !== undefined),
  repair: onlyBy(["renewal", "markov", "fault-tree"], "has a mode with its own repair"),
  repairCost: BY_ALL,
  delay: onlyBy(["renewal", "markov", "fault-tree"], "has a mode with its own delay"),
  spare: onlyBy(["markov"], "has a mode that takes parts from a store"),
  crew: onlyBy(["markov"], "has a mode that needs a crew"),
  priority: BY_ALL,
  effect: NO_BEARING,
  detected: NO_BEARING,
  severity: NO_BEARING,
  lossProbability: NO_BEARING,
  ratings: NO_BEARING,
  cause: NO_BEARING,
  localEffect: NO_BEARING,
  endEffect: NO_BEARING,
  diagnostic: NO_BEARING,
  actions: NO_BEARING,
  injectionTests: NO_BEARING,
};

export const INSPECTION: Table<NonNullable<Item["inspection"]>> = {
  every: BY_ALL,
  duration: simulated(
    "is down while it is inspected",
    ({ duration }) => duration.type !== "fixed" || duration.value > 0,
  ),
  detection: simulated("has inspections that can miss a failure", ({ detection }) => detection < 1),
  warning: simulated("has inspections that see a failure coming"),
  task: BY_ALL,
  cost: BY_ALL,
};

const MEMBERS = { need: BY_ALL, of: SEE_ITS_KEYS } as const;
const VOTE: Table<Block & { type: "parallel" | "atLeast" }> = {
  ...MEMBERS,
  type: BY_ALL,
  partLoad: BY_ALL,
  loadExponent: onlyBy(["markov"], "has a block whose members share their load"),
};

export const BLOCKS: { [Type in Block["type"]]: Table<Block & { type: Type }> } = {
  item: { type: BY_ALL, id: BY_ALL },
  series: { ...MEMBERS, type: BY_ALL },
  parallel: VOTE,
  atLeast: VOTE,
  standby: {
    ...MEMBERS,
    type: onlyBy(["markov"], "has a standby block"),
    startFailure: BY_ALL,
    dormantAgeing: BY_ALL,
    partLoad: BY_ALL,
    revert: BY_ALL,
  },
  network: { ...MEMBERS, type: BY_ALL, source: BY_ALL, sink: BY_ALL, links: BY_ALL },
  buffer: { ...MEMBERS, type: simulated("has a tank"), id: BY_ALL },
};

export const GROUP: Table<Model["groups"][number]> = {
  ...LABELS,
  items: onlyBy(["closed-form", "renewal", "markov"], "replaces its items together"),
};

/** For the crews that an item names. */
export const CREW: Table<Crew> = {
  ...LABELS,
  size: BY_ALL,
  costPerHour: BY_ALL,
  shifts: onlyBy(["fault-tree"], "works in shifts"),
  shiftCycle: BY_ALL,
  callOutTime: BY_ALL,
  callOutFee: BY_ALL,
};

/** For every store, since one that no item names still costs what it holds. */
export const STORE: Table<Store> = {
  ...LABELS,
  stock: BY_ALL,
  leadTime: BY_ALL,
  unitCost: BY_ALL,
  reorderPoint: onlyBy(
    ["markov", "fault-tree"],
    "orders parts from the start",
    ({ reorderPoint = -1, stock, leadTime, holdingCostPerYear }) =>
      reorderPoint >= stock && leadTime && holdingCostPerYear > 0,
  ),
  reorderQuantity: BY_ALL,
  holdingCostPerYear: BY_ALL,
};

export const SHOCK: Table<Shock> = {
  ...LABELS,
  interval: onlyBy(["markov"], "strikes from outside"),
  items: BY_ALL,
  probability: BY_ALL,
};

export const SEASON: Table<Season> = {
  ...LABELS,
  duration: BY_ALL,
  ageing: onlyBy(["markov"], "changes the speed of ageing", ({ ageing }) => ageing !== 1),
  structure: simulated("has a structure of its own"),
};

export const DEMAND: Table<Model["demand"]> = { unit: NO_BEARING, peak: BY_ALL, step: BY_ALL, profile: BY_ALL };

export const ECONOMICS: Table<Model["economics"]> = {
  currency: NO_BEARING,
  revenuePerHour: BY_ALL,
  downtimeCostPerHour: BY_ALL,
  discountRate: BY_ALL,
  inflation: BY_ALL,
};
