import { formatPath, type Model } from "@meantime/model";
import { formatNumber } from "../../format";
import { quoted } from "../places";
import type { Rule } from "../rule";

const MOST_NAMED = 4;

function named({ faultTrees }: Model, ids: string[]): string {
  const entries = faultTrees.flatMap(({ events, gates }) => [...events, ...gates]);
  const names = ids.slice(0, MOST_NAMED).map((id) => quoted(entries.find((entry) => entry.id === id) ?? { id }));
  return names.join(", ") + (ids.length > MOST_NAMED ? " and others" : "");
}

/** No result rests on an order that the tree leaves open. */
export const simultaneousFailures: Rule = {
  id: "simultaneous-failures",
  title: "Order of simultaneous failures matters",
  *check({ model }, { faultTrees = [] }) {
    for (const tree of faultTrees) {
      if (!tree.simultaneous) continue;
      const { events, range } = tree.simultaneous;
      const ends = range ? [range.lower, range.upper].map((end) => formatNumber(end, 3)) : [];
      const spread = range ? ` The best order gives ${ends[0]} and the worst ${ends[1]}.` : "";
      const message = `In ${quoted(tree)}, ${named(model, events)} can act at one instant, and their order ${range ? "changes" : "may change"} the result. Each order is taken as equally likely.${spread} If the order is known, let one trigger the next.`;
      yield {
        severity: "warning",
        path: formatPath(["model", "faultTrees", tree.id]),
        message,
        inputs: [events, ends],
      };
    }
  },
};

/** The order that a dynamic tree asks for is one that its own gates allow. */
export const topCannotOccur: Rule = {
  id: "top-cannot-occur",
  title: "Dynamic tree can never fail",
  *check(_option, { faultTrees = [] }) {
    for (const tree of faultTrees.filter(({ modules, probability }) => modules && probability === 0)) {
      const message = `The top event of ${quoted(tree)} cannot occur within the horizon. Check the order of the inputs of its dynamic gates: a dependent event comes after its trigger, and a cold spare after the unit that it replaces.`;
      yield { severity: "warning", path: formatPath(["model", "faultTrees", tree.id]), message, inputs: null };
    }
  },
};

/** Each spare says how it ages while it waits. */
export const spareTakenAsHot: Rule = {
  id: "spare-taken-as-hot",
  title: "Spare is taken as running",
  *check({ model }) {
    const events = new Map(model.faultTrees.flatMap(({ events: own }) => own.map((event) => [event.id, event])));
    const isUnstated = (id: string): boolean => {
      const { rate, life, item, dormantAgeing } = events.get(id) ?? {};
      return (rate ?? life ?? item) !== undefined && dormantAgeing === undefined;
    };
    for (const tree of model.faultTrees) {
      const gates = new Map(tree.gates.map((gate) => [gate.id, gate]));
      for (const gate of tree.gates) {
        if (gate.type !== "spare") continue;
        const waiting = new Set(gate.inputs.slice(1));
        for (const id of waiting) {
          const below = gates.get(id);
          for (const input of below && below.type !== "transfer" ? below.inputs : []) waiting.add(input);
        }
        const unstated = [...waiting].filter(isUnstated);
        if (unstated.length === 0) continue;
        const message = `Under ${quoted(gate)}, nothing says how ${named(model, unstated)} ages while it waits, so it is taken to fail as often as in use. Give it a dormant ageing: 0 for a cold spare, 1 for a hot one.`;
        const path = formatPath(["model", "faultTrees", tree.id, "gates", gate.id]);
        yield { severity: "note", path, message, inputs: unstated };
      }
    }
  },
};
