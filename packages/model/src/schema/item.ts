import {
  checked,
  choice,
  collection,
  count,
  duration,
  entry,
  flag,
  money,
  number,
  object,
  optional,
  preset,
  probability,
  type Resolved,
  rate,
  reference,
  required,
} from "../spec/spec";
import { distribution } from "./distribution";
import { itemAssetKeys } from "./field-data/keys";
import { itemSafetyKeys, modeSafetyKeys } from "./safety/keys";

function atMostOne(
  keys: string[],
): (value: object, report: (steps: string[], message: string, fix?: string) => void) => void {
  return (value, report) => {
    const [first, second] = keys.filter((key) => key in value);
    if (second) report([second], `Both "${first}" and "${second}" say when this fails.`, "Keep one of them.");
  };
}

const mode = checked(
  entry({
    rate: optional("This mode's own constant failure rate.", rate()),
    life: optional("This mode's own time to failure.", distribution),
    share: optional("This mode's share of the item's failure rate.", probability()),
    ...modeSafetyKeys,
  }),
  atMostOne(["rate", "life", "share"]),
);

const preventive = object({
  duration: preset("How long the task takes. The item is down meanwhile and new afterwards.", distribution, 0),
  cost: preset("Booked when the task is triggered.", money(), 0),
  atAge: optional("Triggers the task at this age.", duration({ above: 0 })),
  every: optional(
    "Triggers the task at multiples of this calendar time, unless the item is down.",
    duration({ above: 0 }),
  ),
  opportunisticAge: optional(
    "Triggers the task when another item's failure stops the system, if this one is at least so old.",
    duration(),
  ),
});

const inspection = object({
  every: required("Inspections fall at multiples of this calendar time.", duration({ above: 0 })),
  duration: preset("How long the item is down for each inspection.", distribution, 0),
  detection: preset("The probability that an inspection finds a coming or hidden failure.", probability(), 1),
  warning: optional(
    "The P-F interval: how long before a failure, in the item's age, it can be seen coming.",
    duration(),
  ),
  cost: preset("Booked at each inspection.", money(), 0),
});

export const item = checked(
  entry({
    parent: optional("The assembly that this item is part of.", reference("/model/items")),
    quantity: preset("How many copies there are. The failure of any one counts.", count(1), 1),
    life: optional("Time to failure.", distribution),
    rate: optional("Constant failure rate.", rate()),
    modes: preset("The ways in which it fails.", collection(mode), []),
    repair: optional("Time to restore it. Without one it is never restored.", distribution),
    repairCost: preset("Booked at each failure.", money(), 0),
    ageWhileDown: optional(
      "Whether this item goes on ageing while the system is down; overrides the model's setting.",
      flag(),
    ),
    capacity: preset("The share of the demand that it can carry.", number({ min: 0 }), 1),
    delay: optional("Time from a failure until the part and the crew are asked for.", distribution),
    spare: optional("The store from which each repair takes a part.", reference("/model/stores")),
    crew: optional("The crew that does its repairs and preventive tasks.", reference("/model/crews")),
    priority: preset("A crew serves a higher priority first.", number(), 0),
    restoration: preset(
      "The share of the age that a repair removes: 1 is as good as new, 0 as bad as old.",
      probability(),
      1,
    ),
    restorationModel: preset(
      "Whether a repair removes that share of the whole age (Kijima II) or of the age gained since the last repair (Kijima I).",
      choice(["kijima-2", "kijima-1"]),
      "kijima-2",
    ),
    repairFailure: preset(
      "The probability that a repair does not work and is done again at once.",
      number({ min: 0, below: 1 }),
      0,
    ),
    age: preset("Its age at time 0, which it has survived.", duration(), 0),
    preventive: optional("A task that renews it before it fails.", preventive),
    inspection: optional("Periodic inspection for coming or hidden failures.", inspection),
    hidden: preset("Whether its failure waits for an inspection to find it.", flag(), false),
    ...itemSafetyKeys,
    ...itemAssetKeys,
  }),
  atMostOne(["life", "rate", "part"]),
);

export type Item = Resolved<typeof item>;
export type Mode = Resolved<typeof mode>;
