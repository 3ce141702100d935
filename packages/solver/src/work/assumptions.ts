import { gatesIn, type System } from "./system/system";

/** What the figures of this system take for granted, in sentences. */
export function assumptionsOf({ units, groups, root, model, discount, tanks, causes, shutdowns }: System): string[] {
  const items = units.map(({ item }) => item);
  const ageing = units.filter(({ agesWhileDown }) => agesWhileDown).length;
  const repaired = items.filter(({ repair, modes }) => repair || modes.some((mode) => mode.repair));
  const work = items.flatMap((item) => [item, ...item.modes, ...item.tasks]);
  const stated: [holds: boolean, sentence: string][] = [
    [
      true,
      items.some(({ age }) => age > 0)
        ? "Every item works at time 0, at its stated age."
        : "Every item is new and working at time 0.",
    ],
    [units.length > 1 && ageing === units.length, "Working items go on ageing while the system is down."],
    [units.length > 1 && ageing === 0, "Working items do not age while the system is down."],
    [
      ageing > 0 && ageing < units.length,
      "Some working items go on ageing while the system is down, and the others do not.",
    ],
    [
      repaired.length > 0 && repaired.every(({ restoration }) => restoration === 1),
      "A repair makes an item as good as new.",
    ],
    [
      repaired.length > 1 && work.every(({ crew }) => crew === undefined),
      "There are always enough people for every repair at once.",
    ],
    [repaired.length > 0 && work.every(({ spare }) => spare === undefined), "Spare parts are always at hand."],
    [repaired.length < items.length, "An item with no repair time is never restored."],
    [items.every(({ hidden }) => !hidden), "A failure is noticed at once."],
    [groups.length > 0, "A group's items are replaced side by side and return together."],
    [gatesIn(root).some(({ type }) => type === "standby"), "Switching to a spare takes no time."],
    [
      items.some(({ tasks }) => tasks.some(({ mayStopSystem }) => !mayStopSystem)),
      "A planned task waits for its part and its crew, and while the system needs its item because others are down.",
    ],
    [
      items.some(({ modes }) => modes.some((mode) => mode.repair) && modes.some(({ life }) => life)),
      "A repair in any mode takes age off the whole item, so a small repair puts off its other modes too.",
    ],
    [causes.some(({ derate }) => derate !== undefined), "Any repair of an item also mends its degraded modes."],
    [
      tanks.length > 0,
      "A tank never fails, and takes or gives any flow. The system is up while anything is delivered.",
    ],
    [shutdowns.length > 0, "A shutdown counts as downtime, and other repairs go on during it."],
    [units.length > 1 && model.shocks.length === 0, "No common cause fails several items at once."],
    [discount !== 0, "Money is in present values, net of inflation."],
    [true, "Time stops at the horizon: a repair that runs over it is cut there."],
  ];
  return stated.filter(([holds]) => holds).map(([, sentence]) => sentence);
}
