import { FORMAT, formatPath, type JsonObject, parseQuantity, type Spec, type StudyDocument } from "@meantime/model";
import { fromTyped, newId } from "../../study/entries";

export interface GuideItem {
  key: number;
  name: string;
  life: string;
  pattern: keyof typeof PATTERNS;
  repair: string;
}

export interface GuideChange {
  key: number;
  item: number;
  kind: keyof typeof CHANGES;
  amount: string;
  investment: string;
}

export interface Answers {
  name: string;
  horizon: string;
  revenue: string;
  items: GuideItem[];
  changes: GuideChange[];
}

export const PATTERNS = { random: "At random", wear: "By wearing out" };
export const CHANGES = {
  life: { label: "Make it last longer", amount: "New mean life", name: "Longer life" },
  repair: { label: "Fix it faster", amount: "New time to fix", name: "Faster repair" },
  spare: { label: "Add a second one in parallel", amount: undefined, name: "Redundancy" },
};

type Quantity = Spec & { kind: "quantity" };
export const TIME: Quantity = { kind: "quantity", dimension: "duration", above: 0 };
export const MONEY: Quantity = { kind: "quantity", dimension: "number", min: 0 };

/** Wear is a Weibull of shape 3, whose mean is Γ(4/3) times its scale. */
const WEAR = { shape: 3, meanOverScale: 0.8929795115692492 };

function lifeOf(pattern: GuideItem["pattern"], mean: string): JsonObject {
  if (pattern === "random") return { type: "exponential", mean: fromTyped(mean) };
  const read = parseQuantity(mean);
  return {
    type: "weibull",
    shape: WEAR.shape,
    scale: "value" in read ? `${Number((read.value / WEAR.meanOverScale).toPrecision(6))} h` : mean,
  };
}

/** The study that the answers describe: the items in series, as they are and with each change. */
export function studyFrom({ horizon, revenue, items, changes }: Answers): StudyDocument {
  const taken = new Set(["as-is"]);
  const idFor = (name: string): string => {
    const id = newId(name, taken);
    taken.add(id);
    return id;
  };
  const built = items.map(({ name, life, pattern, repair }) => ({
    id: idFor(name),
    name: name.trim(),
    life: lifeOf(pattern, life),
    repair: { type: "exponential", mean: fromTyped(repair) },
  }));
  const options = changes.map(({ item: key, kind, amount, investment }): JsonObject => {
    const position = items.findIndex((item) => item.key === key);
    const item = built[position];
    const at = (...steps: string[]): string => formatPath(["model", "items", ...steps]);
    const twin = (id: string): JsonObject => ({
      [at(id)]: { ...item, id, name: `${item.name} 2` },
      "/model/structure": { series: built.map((other) => (other === item ? { parallel: [item.id, id] } : other.id)) },
    });
    const set =
      kind === "spare"
        ? twin(idFor(`${item.name} 2`))
        : kind === "life"
          ? { [at(item.id, "life")]: lifeOf(items[position].pattern, amount) }
          : { [at(item.id, "repair", "mean")]: fromTyped(amount) };
    const name = `${CHANGES[kind].name} for ${item.name}${kind === "spare" ? "" : ` (${amount.trim()})`}`;
    return { id: idFor(name), name, ...(investment.trim() ? { investment: fromTyped(investment) } : {}), set };
  });
  const earns = revenue.trim() !== "";
  return {
    format: FORMAT,
    model: {
      horizon: fromTyped(horizon),
      items: built,
      ...(earns ? { economics: { revenuePerHour: fromTyped(revenue) } } : {}),
    },
    optionSet: { goal: earns ? "profit" : "work", options: [{ id: "as-is", name: "As is" }, ...options] },
  };
}
