import {
  checked,
  duration,
  entry,
  flag,
  labelled,
  money,
  optional,
  preset,
  probability,
  type Resolved,
  reference,
} from "../spec/spec";
import { distribution } from "./distribution";

export const task = checked(
  entry({
    every: optional("Falls due at this interval of calendar time.", duration({ above: 0 })),
    first: labelled("first due", optional("When it first falls due. Default: after one interval.", duration())),
    atAge: optional("Falls due when the item reaches this age.", duration({ above: 0 })),
    duration: preset("How long the work takes. The item is down for this alone.", distribution, 0),
    cost: preset("Booked as the work starts.", money(), 0),
    crew: optional("The crew that does it. Default: the item's.", reference("/model/crews")),
    spare: labelled("spare part", optional("The store from which it takes a part.", reference("/model/stores"))),
    restoration: labelled(
      "restoration factor",
      preset("The share of the age that it removes: 1 renews the item, 0 leaves it as old.", probability(), 1),
    ),
    mayStopSystem: labelled(
      "may stop the system",
      preset("Whether it starts even when other items are down and the system needs this one.", flag(), false),
    ),
  }),
  ({ every, first, atAge }, report) => {
    if (first !== undefined && every === undefined && atAge !== undefined)
      report(["first"], '"first" is a calendar time, and this task goes by age.', 'Remove it, or add "every".');
  },
);

export type Task = Resolved<typeof task>;
