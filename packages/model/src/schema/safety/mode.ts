import {
  choice,
  collection,
  entry,
  flag,
  fraction,
  labelled,
  longText,
  number,
  object,
  optional,
  preset,
  probability,
  text,
} from "../../spec/spec";

const effect = choice(["safe", "dangerous", "none"]);
// Most worksheets rate from 1 to 10, but other scales are in use.
const rating = number({ min: 0, max: 1000 });

const action = entry({
  owner: optional("Who is to do it.", text()),
  due: optional("By when.", text()),
  done: preset("Whether it has been done.", flag(), false),
});

const injectionTest = entry({
  effect: labelled("observed effect", optional("The effect that the injected fault had.", effect)),
  detected: optional("Whether the diagnostics reported the injected fault.", flag()),
  date: optional("When the test was made.", text()),
  by: labelled("tested by", optional("Who made it.", text())),
});

export const modeSafetyKeys = {
  effect: optional(
    "What it does to the safety function. With none stated, the rate counts as dangerous undetected.",
    effect,
  ),
  detected: preset("Whether diagnostics find it, or the share of cases in which they do.", fraction(), false),
  severity: optional(
    "The MIL-STD-1629A class: 1 catastrophic, 2 critical, 3 marginal, 4 minor.",
    number({ min: 1, max: 4, integer: true }),
  ),
  lossProbability: preset("The probability that the mode leads to the loss of that class (β).", probability(), 1),
  ratings: optional(
    "The three ratings whose product is the risk priority number.",
    object({
      severity: optional("How bad its effect is.", rating),
      occurrence: optional("How often it happens.", rating),
      detection: optional("How hard it is to detect.", rating),
    }),
  ),
  cause: optional("Why it happens.", longText()),
  localEffect: optional("What it does to the item.", longText()),
  endEffect: optional("What it does to the system.", longText()),
  diagnostic: optional("The test or monitor that detects it.", longText()),
  actions: optional("What is to be done about it.", collection(action)),
  injectionTests: optional("Tests in which this fault was put into real equipment.", collection(injectionTest)),
};
