import { type Block, blocksIn, compareText, itemsIn, type Model, structuresOf } from "@meantime/model";
import { type Assemblies, byId } from "./assemblies";
import { type Gate, gateOf, type Node, type System } from "./system";

function signature(block: Block): string {
  return `${itemsIn(block).sort(compareText).join("\n")}\n${block.type}${block.type === "item" ? "" : block.need}`;
}

/** The order in which a file lists a block's members must change nothing. */
function sorted(blocks: Block[]): Block[] {
  return blocks
    .map((block) => ({ block, order: signature(block) }))
    .sort((a, b) => compareText(a.order, b.order))
    .map(({ block }) => block);
}

function hasTankInLine(block: Block): boolean {
  return block.type === "buffer" || (block.type === "series" && block.of.some(hasTankInLine));
}

/** A series within a series is only a heading, so a tank in it is filled by all that comes before either. */
function inLine(block: Block): Block[] {
  return block.type === "series" && hasTankInLine(block) ? block.of.flatMap(inLine) : [block];
}

/** The model's block diagrams as one tree of gates over its units. */
export function diagramOf(
  model: Model,
  { copiesOf, topLevel, warnings }: Assemblies,
): Pick<System, "root" | "tanks" | "phaseOfSeason"> {
  const blocks = model.buffers.length === 0 ? [] : structuresOf(model).flatMap(({ block }) => blocksIn(block));
  const drawn = new Set(blocks.flatMap(({ block }) => (block.type === "buffer" ? [block.id] : [])));
  const tanks = byId(model.buffers).filter(({ id }) => drawn.has(id));
  for (const { id, name = id } of byId(model.buffers))
    if (!drawn.has(id))
      warnings.push({
        code: "tank-outside-the-structure",
        message: `The tank "${name}" is not in the structure, so it holds nothing.`,
      });

  function seriesGate(members: Block[]): Gate {
    const line = members.flatMap(inLine);
    const last = line.findLastIndex(({ type }) => type === "buffer");
    const tank = line[last];
    const after = line.slice(last + 1);
    for (const [place, member] of after.entries()) {
      const inner =
        tanks.length > 0 && place + last >= 0 && blocksIn(member).find(({ block }) => block.type === "buffer")?.block;
      if (inner && inner.type === "buffer")
        warnings.push({
          code: "tank-in-a-branch",
          message: `The tank "${model.buffers.find(({ id }) => id === inner.id)?.name ?? inner.id}" stands in a branch, so it bridges only what is before it in that branch.`,
        });
    }
    const nodes = sorted(after).map(nodeOf);
    if (tank?.type !== "buffer") return gateOf(nodes);
    const place = tanks.findIndex(({ id }) => id === tank.id);
    return gateOf([gateOf([seriesGate(line.slice(0, last))], { type: "buffer", tank: place }), ...nodes]);
  }

  function networkGate({ source, sink, links, of }: Block & { type: "network" }): Gate {
    const ordered = byId(links.map((link, place) => ({ ...link, through: of[place] })));
    const junctions = [...new Set([source, sink, ...ordered.flatMap(({ from, to }) => [from, to])])];
    const network = {
      junctions: junctions.length,
      source: 0,
      sink: 1,
      links: ordered.map(({ from, to, bothWays }) => ({
        from: junctions.indexOf(from),
        to: junctions.indexOf(to),
        bothWays,
      })),
    };
    return gateOf(
      ordered.map(({ through }) => nodeOf(through)),
      { type: "network", need: 1, network },
    );
  }

  function nodeOf(block: Block): Node {
    switch (block.type) {
      case "item": {
        const copies = copiesOf.get(block.id) ?? [];
        return copies.length === 1 ? copies[0] : gateOf(copies);
      }
      case "buffer":
      case "series":
        return seriesGate(block.of);
      case "network":
        return networkGate(block);
      case "standby": {
        const { need, partLoad, startFailure, dormantAgeing, revert } = block;
        return gateOf(block.of.map(nodeOf), { type: "standby", need, partLoad, startFailure, dormantAgeing, revert });
      }
      default: {
        const { need, partLoad, loadExponent } = block;
        return gateOf(sorted(block.of).map(nodeOf), { type: "vote", need, partLoad, loadExponent });
      }
    }
  }

  function rootOf(block: Block | undefined): Gate {
    const top = block ? nodeOf(block) : gateOf(topLevel.flatMap(({ id }) => copiesOf.get(id) ?? []));
    return typeof top === "number" ? gateOf([top]) : top;
  }

  if (!model.seasons.some(({ structure }) => structure))
    return { root: rootOf(model.structure), tanks, phaseOfSeason: [] };
  // Seasons with the same diagram share one, so that its standby blocks carry on as they were.
  const phases = new Map<string, Gate>();
  const phaseOfSeason = model.seasons.map(({ structure = model.structure }) => {
    const key = JSON.stringify(structure ?? null);
    if (!phases.has(key)) phases.set(key, rootOf(structure));
    return [...phases.keys()].indexOf(key);
  });
  return { root: gateOf([...phases.values()], { type: "phases" }), tanks, phaseOfSeason };
}
