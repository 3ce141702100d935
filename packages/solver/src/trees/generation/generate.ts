// Fault trees from the block diagram and from safety functions. Their events' ids start with the tree's.
import type { BasicEvent, Block, FaultTree, Gate, Item, Model, Subsystem } from "@meantime/model";
import { constantRate, timeDistribution } from "../../distributions";
import { ownLife } from "../../safety/own-life";
import { failureRates } from "../../safety/rates/rates";
import { designOf } from "../../safety/sil/design";
import type { SubsystemDesign } from "../../safety/sil/result";
import { childrenByParent, itemRisks } from "../events/item-risks";
import { refuse } from "../shared/refuse";

const MOST_EVENTS = 200_000;

class Sketch {
  readonly gates = new Map<string, Gate>();
  readonly events = new Map<string, BasicEvent>();

  constructor(readonly tree: string) {}

  event(id: string, name: string, failure: Omit<BasicEvent, "id">): string {
    const whole = `${this.tree}.${id}`;
    this.events.set(whole, { id: whole, name, ...failure });
    if (this.events.size > MOST_EVENTS)
      refuse(["faultTrees", this.tree], `The tree would pass the limit of ${MOST_EVENTS} events.`);
    return whole;
  }

  /** A gate that occurs when `min` of its inputs do. One input needs no gate. */
  gate(name: string, min: number, inputs: string[]): string {
    if (inputs.length === 1) return inputs[0];
    const id = `gate-${this.gates.size + 1}`;
    if (inputs.length === 0) return this.event("never", "Cannot fail", { house: false });
    this.gates.set(
      id,
      min === 1 || min === inputs.length
        ? { id, name, type: min === 1 ? "or" : "and", inputs }
        : { id, name, type: "atLeast", min, inputs },
    );
    return id;
  }
}

/** Standby spares are taken as running, and only items with a constant rate are repaired. */
function fromStructure(sketch: Sketch, model: Model): string {
  const children = childrenByParent(model);
  const items = new Map<string | undefined, Item>(model.items.map((item) => [item.id, item]));
  const made = new Map<string, string>();
  const above = (item: Item | undefined): Item[] => (item ? [...above(items.get(item.parent)), item] : []);

  function copyOf(item: Item, suffix: string): string {
    const name = `${item.name ?? item.id}${suffix.replaceAll(".", " ")} fails`;
    const parts = children.get(item.id) ?? [];
    const risks = itemRisks(item, {}, model, children);
    if (!ownLife(item, model) && item.modes.length === 0 && parts.length > 0)
      return sketch.gate(
        name,
        1,
        parts.map((part) => copiesOf(part, suffix)),
      );
    if (risks.length === 0) return sketch.event(item.id + suffix, name, { house: false });
    const repair = above(item).findLast((level) => level.repair)?.repair;
    const repairTime =
      repair && risks.every(({ life }) => constantRate(life) !== undefined) ? timeDistribution(repair).mean : undefined;
    if (repairTime === 0) return sketch.event(item.id + suffix, name, { house: false });
    return sketch.event(item.id + suffix, name, {
      item: item.id,
      ...(repairTime !== undefined && repairTime < Infinity && { repairTime }),
    });
  }

  function copiesOf(item: Item, suffix: string): string {
    const key = JSON.stringify([item.id, suffix]);
    const copy = (_: unknown, index: number): string =>
      copyOf(item, item.quantity > 1 ? `${suffix}.${index + 1}` : suffix);
    const length = Math.min(item.quantity, MOST_EVENTS + 1);
    const id = made.get(key) ?? sketch.gate(`Any ${item.name ?? item.id} fails`, 1, Array.from({ length }, copy));
    made.set(key, id);
    return id;
  }

  function failureOf(block: Block): string {
    if (block.type !== "item") {
      const min = block.of.length - block.need + 1;
      const name =
        min === 1 ? "Any of these fails" : block.need === 1 ? "All of these fail" : `${min} of ${block.of.length} fail`;
      return sketch.gate(name, min, block.of.map(failureOf));
    }
    const line = above(items.get(block.id));
    const whole = line.slice(0, -1).find((level) => level.quantity > 1);
    if (whole)
      refuse(
        ["faultTrees", sketch.tree],
        `The structure names "${block.id}", a part of the several copies of "${whole.id}".`,
        "Name the assembly, or draw this tree by hand.",
      );
    return copiesOf(line[line.length - 1], "");
  }

  return model.structure
    ? failureOf(model.structure)
    : sketch.gate(
        "The system fails",
        1,
        (children.get(undefined) ?? []).map((item) => copiesOf(item, "")),
      );
}

/** One source of dangerous failures, split by what finds them. */
function failuresOf(
  sketch: Sketch,
  id: string,
  name: string,
  design: SubsystemDesign,
  undetected: number,
  detected: number,
): string[] {
  const { proofTestCoverage: coverage, proofTestInterval, overhaulInterval, repairTime, testRepairTime } = design;
  const repair = testRepairTime > 0 ? { repairTime: testRepairTime } : {};
  const kinds: [string, string, Omit<BasicEvent, "id">][] = [
    ["du", "undetected", { rate: coverage * undetected, testInterval: proofTestInterval, ...repair }],
    [
      "missed",
      "missed by the proof test",
      { rate: (1 - coverage) * undetected, testInterval: overhaulInterval ?? 1, ...repair },
    ],
    ["dd", "detected", { rate: repairTime > 0 ? detected : 0, repairTime }],
  ];
  return kinds
    .filter(([, , { rate }]) => rate)
    .map(([key, how, failure]) => sketch.event(`${id}.${key}`, `${name}, ${how}`, failure));
}

type Channel = [key: string, title: string];

/** 1oo2D is lost with a hidden failure beside any other, or when a switch-over fails. The rates are those of one channel alone. */
function switchedPair(sketch: Sketch, pair: Channel[], design: SubsystemDesign, du: number, dd: number): string[] {
  const switchover = design.switchover ?? 1;
  const [a, b] = pair.map(([key, title]) => {
    const out = switchover * dd + design.safeDetected;
    return {
      title,
      hidden: failuresOf(sketch, key, title, design, du, 0),
      out: failuresOf(sketch, key, title, design, 0, out),
      stuck: failuresOf(sketch, `${key}.stuck`, `${title} not switched out`, design, 0, (1 - switchover) * dd),
    };
  });
  const hiddenBeside = ({ title, hidden }: typeof a, other: typeof a): string[] =>
    hidden.length === 0
      ? []
      : [
          sketch.gate(`${title} fails unseen with the other down`, 2, [
            sketch.gate(`${title} fails unseen`, 1, hidden),
            sketch.gate(`${other.title} is down`, 1, [...other.hidden, ...other.out]),
          ]),
        ];
  return [...hiddenBeside(a, b), ...hiddenBeside(b, a), ...a.stuck, ...b.stuck];
}

function fromSubsystem(sketch: Sketch, { id, name = id }: Subsystem, design: SubsystemDesign): string {
  const { channels, need, dangerousUndetected: du, dangerousDetected: dd } = design;
  const beta = channels > need ? design.beta : 0;
  const betaDetected = channels > need ? design.betaDetected : 0;
  const own = [(1 - beta) * du, (1 - betaDetected) * dd] as const;
  const each = Array.from(
    { length: channels },
    (_, index): Channel => (channels > 1 ? [`${id}.${index + 1}`, `${name} ${index + 1}`] : [id, name]),
  );
  const fails = ([key, title]: Channel): string =>
    sketch.gate(`${title} fails`, 1, failuresOf(sketch, key, title, design, ...own));
  const lost =
    design.switchover === null
      ? [sketch.gate(`${channels - need + 1} of ${channels} channels fail`, channels - need + 1, each.map(fails))]
      : switchedPair(sketch, each, design, ...own);
  const common = failuresOf(sketch, `${id}.common`, `${name}: common cause`, design, beta * du, betaDetected * dd);
  return sketch.gate(`${name} cannot act`, 1, [...lost, ...common]);
}

function fromSafetyFunction(sketch: Sketch, model: Model, id: string): string {
  const { name = id, subsystems = [] } = model.safetyFunctions.find((entry) => entry.id === id) ?? {};
  const items = subsystems.some(({ item }) => item !== undefined) ? failureRates(model)?.items : [];
  const parts = subsystems.flatMap((subsystem) => {
    const rates = subsystem.rates ?? items?.find((item) => item.id === subsystem.item);
    return rates ? [fromSubsystem(sketch, subsystem, designOf(subsystem, rates))] : [];
  });
  return sketch.gate(`${name} fails on demand`, 1, parts);
}

/** The model's trees, with logic given to those that only say what they represent. */
export function withGeneratedTrees(model: Model): FaultTree[] {
  let taken: Set<string> | undefined;
  return model.faultTrees.map((tree) => {
    if (tree.top !== undefined) return tree;
    const sketch = new Sketch(tree.id);
    const { represents } = tree;
    const top =
      represents?.type === "safetyFunction"
        ? fromSafetyFunction(sketch, model, represents.id)
        : fromStructure(sketch, model);
    taken ??= new Set(model.faultTrees.flatMap(({ events }) => events.map(({ id }) => id)));
    for (const id of sketch.events.keys()) {
      if (taken.has(id))
        refuse(["faultTrees", tree.id], `This tree makes an event "${id}", but that id is taken.`, "Rename the tree.");
      taken.add(id);
    }
    return { ...tree, top, gates: [...sketch.gates.values()], events: [...sketch.events.values()] };
  });
}
