import { getAt, isWithin, type JsonObject, type Mistake, type StudyDocument, setAt } from "@meantime/model";
import { type Entry, entriesAt, newId, put, toTyped } from "../../../study/entries";
import { below, entriesOf, textsOf } from "../raw";

export const FUNCTIONS = "/model/safetyFunctions";

export function actsOn(cause: Entry, layer: string): boolean {
  return cause.barriers === undefined || textsOf(cause.barriers).includes(layer);
}

/** Sets whether a layer acts on a cause. A cause on which all act lists none. */
export function withCredit(
  study: StudyDocument,
  hazard: string,
  cause: Entry,
  layer: string,
  acts: boolean,
): StudyDocument {
  const all = entriesAt(study, below(hazard, "barriers")).map(({ id }) => id);
  const acting = all.filter((id) => (id === layer ? acts : actsOn(cause, id)));
  return put(study, below(hazard, "causes", cause.id, "barriers"), acting.length === all.length ? undefined : acting);
}

/** Adds an entry to one of the hazard's lists. A single frequency first becomes a cause. */
export function withEntry(
  study: StudyDocument,
  hazard: string,
  list: string,
  name: string,
  keys: JsonObject = {},
): StudyDocument {
  const frequency = getAt(study, below(hazard, "frequency"));
  const before =
    list === "causes" && frequency !== undefined
      ? setAt(put(study, below(hazard, "frequency"), undefined), below(hazard, "causes"), [
          { id: "initiating-event", name: "Initiating event", frequency },
        ])
      : study;
  const id = newId(
    name,
    entriesAt(before, below(hazard, list)).map((entry) => entry.id),
  );
  return setAt(before, below(hazard, list, id), { id, name, ...keys });
}

/** Adds a function as a layer that acts on every cause, also on those that list their layers. */
export function withFunction(study: StudyDocument, hazard: string, id: string, name: string): StudyDocument {
  const added = withEntry(study, hazard, "barriers", name, { safetyFunction: id });
  const layer = entriesAt(added, below(hazard, "barriers")).at(-1)?.id ?? id;
  return entriesAt(added, below(hazard, "causes")).reduce(
    (next, cause) => withCredit(next, hazard, cause, layer, true),
    added,
  );
}

export function withoutEntry(study: StudyDocument, hazard: string, list: string, id: string): StudyDocument {
  const uncredited =
    list === "barriers"
      ? entriesAt(study, below(hazard, "causes")).reduce(
          (next, cause) => (cause.barriers === undefined ? next : withCredit(next, hazard, cause, id, false)),
          study,
        )
      : study;
  const isLast = entriesAt(study, below(hazard, list)).length === 1;
  return put(uncredited, isLast ? below(hazard, list) : below(hazard, list, id), undefined);
}

/** Rounded up to three digits, so that the target is never less than what is needed. */
export function targetFor(reduction: number): number {
  const nearest = Number(reduction.toPrecision(3));
  if (nearest >= reduction * (1 - 1e-9)) return nearest;
  return Number((nearest + Number(`1e${reduction.toExponential().split("e")[1]}`) / 100).toPrecision(3));
}

/**
 * What the worksheet solves: the hazard with its functions. An unfinished function gives no protection, so that the
 * reduction which it must give is known before it is designed.
 */
export function solvable(
  study: StudyDocument,
  hazard: Entry,
  mistakes: Mistake[],
): { model: JsonObject; unfinished: string[] } {
  const barriers = entriesOf(hazard.barriers);
  const named = entriesAt(study, FUNCTIONS).filter(({ id }) =>
    barriers.some((one) => toTyped(one.safetyFunction) === id),
  );
  const unfinished = named
    .map(({ id }) => id)
    .filter((id) => mistakes.some(({ path }) => isWithin(path, below(FUNCTIONS, id))));
  const { items: _items, safetyFunctions: _links, ...own } = hazard;
  const usesTrees = hazard.cause !== undefined || barriers.some(({ faultTree }) => faultTree !== undefined);
  const keys = ["riskMatrix", ...(usesTrees ? ["faultTrees", "markovChains", "commonCauseGroups"] : [])];
  const model = {
    ...Object.fromEntries(keys.flatMap((key) => (study.model?.[key] === undefined ? [] : [[key, study.model[key]]]))),
    safetyFunctions: (usesTrees ? entriesAt(study, FUNCTIONS) : named).filter(({ id }) => !unfinished.includes(id)),
    hazards: [
      {
        ...own,
        barriers: barriers.map((one) =>
          unfinished.includes(toTyped(one.safetyFunction)) ? { id: one.id, probability: 1 } : one,
        ),
      },
    ],
  };
  return { model, unfinished };
}
