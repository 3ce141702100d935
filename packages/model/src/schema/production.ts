import {
  checked,
  collection,
  duration,
  entry,
  labelled,
  list,
  number,
  object,
  optional,
  preset,
  probability,
  type Resolved,
  required,
  text,
} from "../spec/spec";

const demand = checked(
  object({
    unit: optional("The unit of the demand and of all capacities, such as MW or m³/h.", text()),
    peak: preset("The highest demand.", number({ above: 0 }), 1),
    step: optional("How long each value of the profile lasts.", duration({ above: 0 })),
    profile: preset(
      "Shares of the peak, one for each step. They repeat; with none, the demand is steady.",
      list(probability()),
      [],
    ),
  }),
  ({ step, profile }, report) => {
    if (profile.length > 1 && step === undefined)
      report(["step"], "Nothing says how long each value of the profile lasts.", 'Add "step", such as 1 h.');
    if (profile.length > 0 && profile.every((share) => share === 0))
      report(["profile"], "The profile never demands anything.", "Give shares of the peak, from 0 to 1.");
  },
);

const tank = checked(
  entry({
    size: required("What it holds when full, in the demand's unit × hours.", number({ min: 0 })),
    initial: labelled("initial level", optional("What it holds at time 0. Default: it is full.", number({ min: 0 }))),
  }),
  ({ size, initial = size }, report) => {
    if (initial > size) report(["initial"], `The tank holds only ${size}.`, 'Lower "initial" or raise "size".');
  },
);

export const productionKeys = {
  demand: preset("What the plant is asked to deliver.", demand, {}),
  rampUp: labelled(
    "ramp-up",
    optional("After each stop, the time in which the flow climbs evenly back to full.", duration()),
  ),
  buffers: labelled("tanks", preset("Tanks and stockpiles, each of which stands in a series.", collection(tank), [])),
};

export type Demand = Resolved<typeof demand>;
export type Tank = Resolved<typeof tank>;
