import { LIMITS } from "../document";
import {
  anyQuantity,
  checked,
  choice,
  collection,
  entry,
  json,
  list,
  longText,
  map,
  money,
  number,
  object,
  optional,
  preset,
  type Resolved,
  reference,
  required,
  type Spec,
  text,
} from "../spec/spec";
import { uncertaintyOf } from "./distribution";
import { parameterEvidenceKeys } from "./field-data/keys";
import { model } from "./model";
import { parameterDeviceKeys } from "./safety/device";
import { searchKeys } from "./search/keys";

export const parameter = entry({
  value: required("A number, a duration or a rate. Use it elsewhere as $id.", anyQuantity()),
  source: optional("Where the value comes from.", text()),
  uncertainty: optional("How far the true value may be from this one.", uncertaintyOf.any),
  ...parameterEvidenceKeys,
  ...parameterDeviceKeys,
});

const option = entry({
  extends: optional("Starts from that option's changes.", reference("/optionSet/options")),
  investment: preset("What adopting it costs at time 0. It is not inherited.", money(), 0),
  set: preset("Paths and their new values. A path may add an entry.", map(json()), {}),
  scale: preset(
    "Paths and the factors that multiply them. A distribution is stretched in time.",
    map(number({ min: 0 })),
    {},
  ),
  remove: preset("Paths to take out.", list(text()), []),
});

const requirement = checked(
  entry({
    result: required("A path inside an option's result, such as /work/effectiveness.", text()),
    atLeast: optional("The least value that is acceptable.", anyQuantity()),
    atMost: optional("The greatest value that is acceptable.", anyQuantity()),
  }),
  ({ atLeast, atMost }, report) => {
    if (atLeast === undefined && atMost === undefined)
      report([], "The requirement sets no limit.", 'Add "atLeast" or "atMost".');
  },
);

export const optionSet = object({
  goal: preset(
    "What the best option has most of, or for cost least.",
    choice(["work", "production", "profit", "cost"]),
    "work",
  ),
  budget: optional("An option whose investment is above this is infeasible.", money()),
  require: preset("An option that misses one of these is infeasible.", collection(requirement), []),
  options: preset("The alternatives. The first is the baseline.", collection(option, LIMITS.options), []),
  ...searchKeys,
});

export const claim = entry({
  result: required("A path from the result's root.", text()),
  value: required("The figure that was stated. It may carry a unit.", anyQuantity()),
  tolerance: preset("The relative difference that is accepted.", number({ min: 0 }), 0.001),
  source: optional("Who stated it, and where.", text()),
});

export const studyHeading = {
  $schema: optional("The address of the JSON Schema, for editors.", text()),
  format: required("The version of the study format: 1.", number({ integer: true })),
  name: preset("The study's name, and its project's.", text(), "Untitled study"),
  description: optional("What the study asks.", longText()),
};

export const studySpec: Spec = object({
  ...studyHeading,
  parameters: preset("Named values with their provenance.", collection(parameter), []),
  model: required("The system model.", model),
  optionSet: preset("The alternatives, each a change to the model and the parameters.", optionSet, {}),
  claims: preset("Figures that somebody stated, for the audit to recompute.", collection(claim), []),
});

export type OptionSet = Resolved<typeof optionSet>;
export type OptionEntry = Resolved<typeof option>;
export type Requirement = Resolved<typeof requirement>;
export type Goal = OptionSet["goal"];
export type Claim = Resolved<typeof claim>;
