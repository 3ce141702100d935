import { canonicalJson, formatPath } from "@meantime/model";
import { quoted, redundantBlocks } from "../places";
import type { Rule } from "../rule";

/** A fault tree is not relied on for what it cannot cover: the order of events, or a dependence that it does not state. */
export const beyondAFaultTree: Rule = {
  id: "beyond-a-fault-tree",
  title: "Fault tree cannot cover an aspect",
  *check({ model }, { faultTrees = [] }) {
    const grouped = new Set(model.commonCauseGroups.flatMap(({ members }) => members));
    const repaired = new Set(model.items.filter(({ repair }) => repair).map(({ id }) => id));
    for (const [index, tree] of model.faultTrees.entries()) {
      const { sequences = [], generated, ...result } = faultTrees[index];
      const cutSets = result.cutSets ?? sequences.map(({ runs }) => ({ events: runs.flat() }));
      const path = formatPath(["model", "faultTrees", tree.id]);
      if (
        tree.represents?.type === "structure" &&
        redundantBlocks(model.structure).some(({ type }) => type === "standby")
      ) {
        const message = `A generated fault tree cannot cover the order of events: ${quoted(tree)} takes standby spares as running all the time, and never failing to start. A spare gate or a Markov chain can.`;
        yield { severity: "note", path, subject: `${path}/sequence`, message, inputs: model.structure };
      }
      if (generated) continue;
      const unrepaired = tree.events.find(
        ({ item, repairTime, testInterval }) =>
          item !== undefined && repaired.has(item) && (repairTime ?? testInterval) === undefined,
      );
      if (unrepaired) {
        const message = `The item "${unrepaired.item}" has a repair, but the event ${quoted(unrepaired)} stays failed once it occurs. Give it a "repairTime" if the tree is about unavailability.`;
        yield {
          severity: "note",
          path: path + formatPath(["events", unrepaired.id]),
          subject: `${path}/repair`,
          message,
          inputs: unrepaired.item,
        };
      }
      if (cutSets.length === 0) continue;
      const failures = new Map(
        tree.events.map(({ id, name: _name, notes: _notes, dormantAgeing: _ageing, ...failure }) => [
          id,
          grouped.has(id) || failure.unquantified ? undefined : canonicalJson(failure),
        ]),
      );
      const twins = cutSets
        .slice(0, 10)
        .find(
          ({ events }) =>
            events.length > 1 &&
            events.every((id) => failures.get(id) !== undefined && failures.get(id) === failures.get(events[0])),
        );
      if (twins) {
        const names = twins.events
          .slice(0, 4)
          .map((id) => `"${id}"`)
          .join(", ");
        const message = `A likely cut set of ${quoted(tree)} is of alike events (${names}) that are taken as independent. If one cause can strike them all, put them in a common-cause group.`;
        yield { severity: "note", path, subject: `${path}/common-cause`, message, inputs: twins.events };
      }
    }
  },
};
