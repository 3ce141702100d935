import { type Barrier, type Cause, compareText, type EventTree } from "@meantime/model";

type Initiated = Pick<EventTree, "frequency" | "causes" | "barriers">;

/** The tree or hazard once for each of its causes, in the order of their ids. A barrier that does not act on it fails. */
export function byCause<T extends Initiated>({ causes = [], ...rest }: T): { cause: Cause; alone: T }[] {
  return causes
    .toSorted((a, b) => compareText(a.id, b.id))
    .map((cause) => {
      const barriers = rest.barriers.map(
        (barrier): Barrier =>
          (cause.barriers?.includes(barrier.id) ?? true)
            ? barrier
            : { id: barrier.id, name: barrier.name, probability: 1 },
      );
      return { cause, alone: { ...rest, frequency: cause.frequency, barriers } as T };
    });
}
