import { type Conditions, type Item, LIMITS, type Mistake, type Model, type Part, StudyError } from "@meantime/model";
import { capacitor } from "./capacitors";
import { circuitBreaker, mechanicalSwitch, relay, solidStateRelay } from "./contacts";
import { coil, transformer } from "./inductors";
import { board, connection, connector, socket } from "./interconnections";
import { microcircuit } from "./microcircuits";
import { genericMicrocircuit, genericPart } from "./parts-count";
import { resistor, resistorNetwork, thermistor } from "./resistors";
import * as semiconductors from "./semiconductors";
import { type Prediction, Sheet } from "./sheet";
import { crystal, fuse, lamp } from "./small-parts";
import type { PartOf } from "./tables";

type Sections = { [Family in Part["family"]]: (part: PartOf<Family>, sheet: Sheet) => Prediction };

const SECTIONS: Sections = {
  "resistor-composition": resistor,
  resistor,
  "resistor-variable": resistor,
  "resistor-network": resistorNetwork,
  thermistor,
  capacitor,
  diode: semiconductors.diode,
  "diode-high-frequency": semiconductors.highFrequencyDiode,
  "transistor-bipolar": semiconductors.bipolarTransistor,
  "transistor-fet": semiconductors.fieldEffectTransistor,
  unijunction: semiconductors.unijunction,
  thyristor: semiconductors.thyristor,
  optoelectronic: semiconductors.optoelectronic,
  microcircuit,
  transformer,
  coil,
  relay,
  "relay-solid-state": solidStateRelay,
  switch: mechanicalSwitch,
  "circuit-breaker": circuitBreaker,
  connector,
  socket,
  board,
  connection,
  crystal,
  lamp,
  fuse,
  "parts-count": genericPart,
  "parts-count-microcircuit": genericMicrocircuit,
};

function predict<Family extends Part["family"]>(family: Family, part: PartOf<Family>, sheet: Sheet): Prediction {
  return SECTIONS[family](part, sheet);
}

function over(inherited: Conditions, own: Conditions): Conditions {
  return {
    temperature: own.temperature ?? inherited.temperature,
    quality: own.quality ?? inherited.quality,
    environment: own.environment ?? inherited.environment,
    edition: own.edition ?? inherited.edition,
  };
}

function predictAll({ items }: Model): Map<string, Prediction> {
  const byId = new Map(items.map((item) => [item.id, item]));
  const inherited = new Map<Item, Conditions>();
  const conditionsOf = (item: Item | undefined): Conditions => {
    if (!item) return {};
    const parent = item.parent === undefined ? undefined : byId.get(item.parent);
    const conditions = inherited.get(item) ?? over(conditionsOf(parent), item.conditions ?? {});
    inherited.set(item, conditions);
    return conditions;
  };
  const predictions = new Map<string, Prediction>();
  const mistakes: Mistake[] = [];
  for (const item of items) {
    const { id, part } = item;
    if (!part || mistakes.length >= LIMITS.mistakes) continue;
    try {
      predictions.set(id, predict(part.family, part, new Sheet(id, part, over(conditionsOf(item), part))));
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
      mistakes.push(...error.mistakes);
    }
  }
  if (mistakes.length > 0) throw new StudyError(mistakes);
  return predictions;
}

const known = new WeakMap<Model["items"], Map<string, Prediction>>();

/** The handbook prediction of an item that is a part. The first call predicts the whole model. */
export function predictionOf(item: Item, model: Model): Prediction | undefined {
  if (!item.part) return undefined;
  const predictions = known.get(model.items) ?? predictAll(model);
  known.set(model.items, predictions);
  return predictions.get(item.id);
}
