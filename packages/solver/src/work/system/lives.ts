import { compareText, type Distribution, formatPath, type Item, type Mode } from "@meantime/model";
import { sum } from "../../math/sorted";
import { type Cause, causeOf, type LifeCause } from "./system";

function hasOwnRemedy({ repair, delay, spare, crew, priority }: Mode): boolean {
  return (repair ?? delay ?? spare ?? crew ?? priority) !== undefined;
}

/** Whether a failure in this mode has other consequences than the item's own. */
export function isSetApart(mode: Mode): boolean {
  return hasOwnRemedy(mode) || (mode.derate ?? mode.repairCost) !== undefined;
}

interface Part {
  item: Item;
  /** When it fails by itself, apart from its modes' own rates. */
  life: Distribution | undefined;
  /** In `System.items`. */
  place: number;
  copies: number;
  /** The repair costs of the assemblies above it. */
  costAbove: number;
  /** The item that is restored when this one fails: itself, or its assembly. */
  unit: Item;
}

function consequencesOf({ item, costAbove, unit }: Part, mode?: Mode): Pick<Cause, "cost" | "derate" | "remedy"> {
  const cost = costAbove + (mode?.repairCost ?? item.repairCost);
  if (!mode || !hasOwnRemedy(mode)) return { cost, derate: mode?.derate };
  const {
    repair = unit.repair,
    delay = unit.delay,
    spare = unit.spare,
    crew = unit.crew,
    priority = unit.priority,
  } = mode;
  return { cost, derate: mode.derate, remedy: { repair, delay, spare, crew, priority } };
}

/** The competing ways in which an item fails. Each is also added to `causes`. */
export function livesOf(part: Part, causes: Cause[]): LifeCause[] {
  const { item, life, place, copies } = part;
  const lives: LifeCause[] = [];
  const failure = (modes: Cause["modes"], mode?: Mode): Cause => {
    const key = formatPath(mode ? [item.id, mode.id] : [item.id]);
    return causeOf(causes.length, { kind: "life", item: place, key, modes, ...consequencesOf(part, mode) });
  };
  const addLife = (time: Distribution | undefined, modes: Cause["modes"], mode?: Mode): LifeCause | undefined => {
    if (!time || (time.type === "exponential" && time.rate === 0)) return undefined;
    const cause: LifeCause = Object.assign(failure(modes, mode), { life: time, copies, branches: [] });
    causes.push(cause);
    lives.push(cause);
    return cause;
  };

  const modes = item.modes.toSorted((a, b) => compareText(a.id, b.id));
  const total = Math.max(1, sum(modes.map(({ share }) => share ?? 0)));
  const shares = modes.flatMap((mode) => (mode.share ? [{ mode, share: mode.share / total }] : []));
  const apart = shares.filter(({ mode }) => isSetApart(mode));
  const left = 1 - sum(apart.map(({ share }) => share));
  const rest = left > 1e-12 ? left : 0;
  const alike = shares
    .filter(({ mode }) => rest > 0 && !isSetApart(mode))
    .map(({ mode, share }) => ({ id: mode.id, share: share / rest }));
  const alone = ({ id }: Mode): Cause["modes"] => [{ id, share: 1 }];
  if (life?.type === "exponential" && apart.length > 0) {
    addLife({ type: "exponential", rate: life.rate * rest }, alike);
    for (const { mode, share } of apart) addLife({ type: "exponential", rate: life.rate * share }, alone(mode), mode);
  } else {
    const whole = addLife(life, alike);
    for (const { mode, share } of whole ? apart : []) {
      const cause = failure(alone(mode), mode);
      causes.push(cause);
      whole?.branches.push({ cause, share });
    }
  }
  for (const mode of modes)
    addLife(mode.rate === undefined ? mode.life : { type: "exponential", rate: mode.rate }, alone(mode), mode);
  return lives;
}
