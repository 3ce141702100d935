import {
  checked,
  choice,
  collection,
  count,
  duration,
  entry,
  flag,
  labelled,
  list,
  number,
  object,
  optional,
  preset,
  probability,
  type Report,
  type Resolved,
  rate,
  reference,
  refined,
  required,
  type Spec,
  text,
  variants,
  worded,
} from "../../spec/spec";
import { distribution } from "../distribution";
import { expression } from "./expression";

/** Reports unless exactly one of `keys` is given. */
export function exactlyOne(value: object, keys: string[], what: string, report: Report): void {
  const [first, second] = keys.filter((key) => key in value);
  if (second) report([second], `Both "${first}" and "${second}" say ${what}.`, "Keep one of them.");
  else if (!first) report([], `Nothing says ${what}.`, `Add one of: ${keys.join(", ")}.`);
}

export function distinct(spec: Spec<string[]>): Spec<string[]> {
  return checked(spec, (ids, report) => {
    if (new Set(ids).size === ids.length) return;
    const seen = new Set<string>();
    const position = ids.findIndex((id) => seen.size === seen.add(id).size);
    report([position], `"${ids[position]}" is listed twice.`, "List it once.");
  });
}

const inputs = required("The gates and events below it.", list(text(), 1));
const plainGate = entry({ inputs });
// In a vote or a parity a repeated input changes the answer, and is more likely a slip than a wish.
const counted = { inputs: distinct(inputs) };

const inOrder = (description: string): Spec<string[]> => distinct(required(description, list(text(), 2)));

const gateVariants = variants("gate", {
  or: plainGate,
  and: plainGate,
  atLeast: checked(
    entry({ min: required("How many of the inputs must occur.", count(1)), ...counted }),
    ({ min, inputs: { length } }, report) => {
      if (min > length) report(["min"], `This needs ${min} of only ${length} inputs.`, 'Lower "min" or add inputs.');
    },
  ),
  not: checked(plainGate, (not, report) => {
    if (not.inputs.length > 1) report(["inputs"], 'A "not" gate takes one input.', 'For "none of these", use "nor".');
  }),
  xor: entry(counted),
  nand: plainGate,
  nor: plainGate,
  transfer: entry({
    faultTree: required("The tree in which it continues.", reference("/model/faultTrees")),
    gate: optional("The gate there. Default: that tree's top.", text()),
  }),
  priorityAnd: entry({ inputs: inOrder("It occurs if all of these do, in this order.") }),
  priorityOr: entry({ inputs: inOrder("It occurs if the first of these does before any other.") }),
  spare: entry({ inputs: inOrder("The unit in use, then the spares in the order in which they are called on.") }),
  dependency: entry({
    inputs: inOrder("The trigger, then the events or gates that it brings about."),
    probability: optional("The chance that the trigger brings them about. Default: it always does.", probability()),
  }),
  sequence: entry({ inputs: inOrder("None of these can occur before those ahead of it have.") }),
  exclusive: entry({ inputs: inOrder("Once one of these has occurred, the others cannot.") }),
});

const gate = worded(
  {
    names: {
      or: "OR",
      and: "AND",
      atLeast: "Vote",
      not: "NOT",
      xor: "XOR",
      nand: "NAND",
      nor: "NOR",
      transfer: "Transfer",
      priorityAnd: "Priority-AND",
      priorityOr: "Priority-OR",
      spare: "Spare",
      dependency: "Dependency",
      sequence: "Sequence",
      exclusive: "Exclusion",
    },
  },
  gateVariants,
);

/** Gates that act on their inputs and have no output, so that nothing stands above them. */
export function isConstraint(type: string): type is "dependency" | "sequence" | "exclusive" {
  return type === "dependency" || type === "sequence" || type === "exclusive";
}

/** Gates of dynamic fault trees: what they do depends on the order of events, or changes other events. */
export function isDynamicGate(type: string): boolean {
  return type === "priorityAnd" || type === "priorityOr" || type === "spare" || isConstraint(type);
}

const FAILURE_CLASSES = ["safe", "dangerous", "dangerousDetected", "dangerousUndetected"] as const;

const GOES_WITH: [key: string, others: string[]][] = [
  ["mode", ["item"]],
  ["failures", ["item"]],
  ["repairTime", ["rate", "item"]],
  ["testInterval", ["rate", "item"]],
  ["dormantAgeing", ["rate", "life", "item"]],
  ["firstTest", ["testInterval"]],
];

export const basicEvent = checked(
  entry({
    probability: optional("A constant probability.", probability()),
    rate: optional("A constant failure rate.", rate()),
    life: optional("A time to failure, for an event that ages.", distribution),
    item: optional("It occurs when one copy of this item fails.", reference("/model/items")),
    markovChain: labelled(
      "Markov chain",
      optional("It holds while this chain is in a down state.", reference("/model/markovChains")),
    ),
    house: optional("A switch that is certainly on or off.", flag()),
    formula: optional("The probability as a formula of parameters and time.", expression),
    unquantified: optional("Nothing is known yet of how likely it is. Its trees give only their cut sets.", flag()),
    mode: optional("Only this failure mode of the item.", text()),
    failures: optional("Only this class of the item's failures.", choice(FAILURE_CLASSES)),
    repairTime: optional("The mean time to restore it. Without one or a test it stays failed.", duration({ above: 0 })),
    testInterval: optional("Its failures stay hidden until a test, which comes this often.", duration({ above: 0 })),
    firstTest: optional("When the first test falls. Default: after one interval.", duration()),
    dormantAgeing: optional(
      "How fast it ages while it waits under a spare gate: 0 for a cold spare, 1 for a hot one. Default 1.",
      number({ min: 0 }),
    ),
    undeveloped: optional("Its causes have not been traced further. It is drawn as a diamond.", flag()),
  }),
  (event, report) => {
    const kinds = ["probability", "rate", "life", "item", "markovChain", "house", "formula"];
    exactlyOne(event, event.unquantified ? [...kinds, "unquantified"] : kinds, "how likely this event is", report);
    for (const [key, others] of GOES_WITH) {
      if (key in event && !others.some((other) => other in event))
        report([key], `"${key}" goes with "${others.join('" or "')}".`, "Remove it, or add that key.");
    }
  },
);

/** Another technique's model of the same thing. */
export type Subject = { type: "structure" } | { type: "safetyFunction" | "markovChain"; id: string };

export const subject: Spec<Subject> = {
  kind: "variants",
  name: "subject",
  bare: refined(choice(["structure"]), (): Subject => ({ type: "structure" })),
  variants: {
    safetyFunction: refined(
      object({ safetyFunction: required("The safety function.", reference("/model/safetyFunctions")) }),
      ({ safetyFunction }): Subject => ({ type: "safetyFunction", id: safetyFunction }),
    ),
    markovChain: refined(
      object({ markovChain: required("The Markov chain.", reference("/model/markovChains")) }),
      ({ markovChain }): Subject => ({ type: "markovChain", id: markovChain }),
    ),
  },
};

export const faultTree = checked(
  entry({
    top: optional("The top gate. Without one, the tree is generated from what it represents.", text()),
    gates: preset("The logic. A gate's id holds in this tree only.", collection(gate), []),
    events: preset("The basic events. An id means the same event in every tree.", collection(basicEvent), []),
    represents: optional("What else models the same thing, for the audit to compare.", subject),
  }),
  ({ top, gates, events, represents }, report) => {
    const generated = represents && represents.type !== "markovChain" && gates.length + events.length === 0;
    if (top === undefined && !generated) report(["top"], '"top" is missing.', "Name the gate at the top of the tree.");
  },
);

/** Every set of a group's members is an event of its own. */
const LARGEST_GROUP = 12;

export const commonCauseGroup = checked(
  entry({
    model: preset("How the members' probability is shared out.", choice(["beta", "mgl", "alpha", "phi"]), "beta"),
    members: required("Alike events. Each one's own probability is its total.", distinct(list(text(), 2))),
    beta: optional("For the beta model: the share of failures that strike all members.", probability()),
    factors: optional(
      "For the others, by the number of members struck: from two for mgl, from one for alpha and phi.",
      list(probability(), 1),
    ),
  }),
  ({ model, members, beta, factors }, report) => {
    const [wanted, unwanted] = model === "beta" ? ["beta", "factors"] : ["factors", "beta"];
    if (beta !== undefined && factors) report([unwanted], `The ${model} model takes only "${wanted}".`, "Remove it.");
    else if ((model === "beta" ? beta : factors) === undefined)
      report([wanted], `The ${model} model needs "${wanted}".`, "Add it.");
    if (model === "beta" || !factors) return;
    const most = members.length - (model === "mgl" ? 1 : 0);
    const total = factors.reduce((sum, factor) => sum + factor, 0);
    if (members.length > LARGEST_GROUP)
      report(["members"], `The limit for this model is ${LARGEST_GROUP} members.`, "Use the beta model.");
    if (factors.length > most) report(["factors"], `${members.length} members take at most ${most} factors.`);
    else if (model === "phi" && Math.abs(total - 1) > 1e-4)
      report(["factors"], `The factors add up to ${Number(total.toPrecision(6))}.`, "Make them add up to 1.");
    else if (model === "alpha" && total === 0) report(["factors"], "The factors are all zero.");
  },
);

export type Gate = Resolved<typeof gate>;
export type BasicEvent = Resolved<typeof basicEvent>;
export type FaultTree = Resolved<typeof faultTree>;
export type CommonCauseGroup = Resolved<typeof commonCauseGroup>;
