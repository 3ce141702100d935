import { type Cause, type System, unitsIn } from "./system";

/** Whether the system has an item that can fail and is never put right, so that its stops have no mean length. */
export function canStayDown({ units, groups, root }: System): boolean {
  const unrestored = groups.filter((group) => group.units.some((unit) => !units[unit].item.repair));
  const stranded = new Set(unrestored.flatMap((group) => group.units));
  return unitsIn(root).some((place) => {
    const { item, lives, shock, start } = units[place];
    const causes = [...lives, ...lives.flatMap(({ branches }) => branches.map(({ cause }) => cause)), shock, start];
    const isFinal = (cause?: Cause): boolean =>
      cause !== undefined && cause.derate === undefined && !(cause.remedy ?? item).repair;
    return stranded.has(place) || causes.some(isFinal);
  });
}
