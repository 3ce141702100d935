import {
  checked,
  choice,
  collection,
  count,
  duration,
  entry,
  flag,
  labelled,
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
  taskId,
  worded,
} from "../spec/spec";
import { distribution } from "./distribution";
import { itemAssetKeys } from "./field-data/keys";
import { itemSafetyKeys, modeSafetyKeys } from "./safety/keys";
import { task } from "./task";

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
    rate: worded(
      { label: "failure rate", also: ["lambda", "FIT", "FPMH"] },
      optional("This mode's own constant failure rate.", rate()),
    ),
    life: optional("This mode's own time to failure.", distribution),
    share: optional("This mode's share of the item's failure rate.", probability()),
    derate: labelled(
      "capacity lost",
      optional(
        "Makes it a degraded mode: the item runs on without this share of its capacity until the repair starts.",
        probability(),
      ),
    ),
    repair: optional("Time to repair this mode, in place of the item's.", distribution),
    repairCost: optional("Booked at each failure in this mode, in place of the item's.", money()),
    delay: labelled(
      "logistic delay",
      optional("Time until the part and the crew are asked for, in place of the item's.", distribution),
    ),
    spare: labelled(
      "spare part",
      optional("The store from which its repair takes a part, in place of the item's.", reference("/model/stores")),
    ),
    crew: optional("The crew that repairs it, in place of the item's.", reference("/model/crews")),
    priority: optional("Its priority with the crew, in place of the item's.", number()),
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
  detection: labelled(
    "chance of detection",
    preset("The probability that an inspection finds a coming or hidden failure.", probability(), 1),
  ),
  warning: labelled(
    "P-F interval",
    optional("The P-F interval: how long before a failure, in the item's age, it can be seen coming.", duration()),
  ),
  cost: preset("Booked at each inspection.", money(), 0),
  task: optional("The id of the item's task that a warning starts.", taskId()),
});

export const item = checked(
  entry({
    template: optional(
      "The template from which it takes each key that it does not give itself.",
      reference("/model/templates"),
    ),
    parent: labelled("part of", optional("The assembly that this item is part of.", reference("/model/items"))),
    quantity: preset("How many copies there are. The failure of any one counts.", count(1), 1),
    life: worded({ also: ["time to failure", "MTBF", "MTTF"] }, optional("Time to failure.", distribution)),
    rate: worded(
      { label: "failure rate", also: ["lambda", "FIT", "FPMH"] },
      optional("Constant failure rate.", rate()),
    ),
    modes: labelled("failure modes", preset("The ways in which it fails.", collection(mode), [])),
    repair: worded(
      { also: ["time to repair", "MTTR", "corrective maintenance"] },
      optional("Time to restore it. Without one it is never restored.", distribution),
    ),
    repairCost: preset("Booked at each failure.", money(), 0),
    ageWhileDown: optional(
      "Whether this item goes on ageing while the system is down; overrides the model's setting.",
      flag(),
    ),
    capacity: worded(
      { also: ["throughput", "rating"] },
      optional(
        "What it can carry, in the demand's unit, or as a share of the demand if none is stated. Without one it limits nothing.",
        number({ min: 0 }),
      ),
    ),
    exclusive: worded(
      { label: "serves one block at a time", also: ["shared spare"] },
      optional(
        "For a spare in several standby blocks: whether it serves only the first that calls, or all at once.",
        flag(),
      ),
    ),
    delay: labelled(
      "logistic delay",
      optional("Time from a failure until the part and the crew are asked for.", distribution),
    ),
    spare: labelled(
      "spare part",
      optional("The store from which each repair takes a part.", reference("/model/stores")),
    ),
    crew: optional("The crew that does its repairs and preventive tasks.", reference("/model/crews")),
    priority: preset("A crew serves a higher priority first.", number(), 0),
    restoration: worded(
      { label: "restoration factor", also: ["imperfect repair"] },
      preset("The share of the age that a repair removes: 1 is as good as new, 0 as bad as old.", probability(), 1),
    ),
    restorationModel: worded(
      { names: { "kijima-2": "Kijima II (whole age)", "kijima-1": "Kijima I (age since repair)" } },
      preset(
        "Whether a repair removes that share of the whole age (Kijima II) or of the age gained since the last repair (Kijima I).",
        choice(["kijima-2", "kijima-1"]),
        "kijima-2",
      ),
    ),
    repairFailure: labelled(
      "chance of a failed repair",
      preset("The probability that a repair does not work and is done again at once.", number({ min: 0, below: 1 }), 0),
    ),
    age: labelled("age at the start", preset("Its age at time 0, which it has survived.", duration(), 0)),
    tasks: worded(
      { also: ["preventive maintenance", "PM", "servicing", "overhaul"] },
      preset("Planned work. The item runs on until a task can start.", collection(task), []),
    ),
    preventive: optional("A task that renews it before it fails, and takes it down from the trigger on.", preventive),
    inspection: worded(
      { also: ["condition monitoring", "CBM", "failure finding"] },
      optional("Periodic inspection for coming or hidden failures.", inspection),
    ),
    hidden: worded(
      { label: "hidden failure", also: ["dormant", "unrevealed"] },
      preset("Whether its failure waits for an inspection to find it.", flag(), false),
    ),
    ...itemSafetyKeys,
    ...itemAssetKeys,
  }),
  atMostOne(["life", "rate", "part", "spuriousTripsOf"]),
);

export type Item = Resolved<typeof item>;
export type Mode = Resolved<typeof mode>;
