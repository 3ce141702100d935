import { hasPath } from "../network-path";
import {
  checked,
  collection,
  count,
  entry,
  flag,
  labelled,
  lazy,
  list,
  number,
  object,
  optional,
  preset,
  probability,
  reference,
  refined,
  required,
  type Spec,
  text,
  worded,
} from "../spec/spec";

export interface Link {
  id: string;
  from: string;
  to: string;
  bothWays: boolean;
}

/** The reliability block diagram. Series and parallel are n-out-of-n and 1-out-of-n. */
export type Block =
  | { type: "item"; id: string }
  | { type: "buffer"; id: string; need: 0; of: Block[] }
  | { type: "series"; need: number; of: Block[] }
  | { type: "parallel" | "atLeast"; need: number; of: Block[]; partLoad: boolean; loadExponent: number }
  | {
      type: "standby";
      need: number;
      of: Block[];
      startFailure: number;
      dormantAgeing: number;
      partLoad: boolean;
      revert: boolean;
    }
  /** Each link goes through the block at its place in `of`. */
  | { type: "network"; need: 1; of: Block[]; source: string; sink: string; links: Link[] };

const blocks = list(
  lazy(() => structure),
  1,
);
const name = optional("A name for this subsystem.", text());
const partLoad = labelled(
  "runs on at part load",
  preset("Whether it goes on with fewer members than it needs, with what they can carry.", flag(), false),
);
const loadExponent = labelled(
  "load-sharing exponent",
  preset(
    "Shared load: with k of n members working, each ages (n / k) to this power times as fast.",
    number({ min: 0, max: 20 }),
    0,
  ),
);

const link = entry({
  from: required("The junction at which it starts. Any text names a junction.", text()),
  to: required("The junction at which it ends.", text()),
  through: required(
    "The block whose flow it carries.",
    lazy(() => structure),
  ),
  bothWays: preset("Whether it also carries flow backwards, as a tie line does.", flag(), false),
});

const network = refined(
  object({
    name,
    source: required("The junction at which the flow enters.", text()),
    sink: required("The junction at which it leaves.", text()),
    network: labelled(
      "links",
      required("Works while working links lead from the source to the sink.", collection(link)),
    ),
  }),
  ({ source, sink, network: entries }, report): Block => {
    const links = entries.map(({ id, from, to, bothWays }) => ({ id, from, to, bothWays }));
    if (source === sink) report(["sink"], "The source and the sink are one junction.", "Name another as the sink.");
    else if (!hasPath({ source, sink, links }, () => true))
      report(
        ["network"],
        `No links lead from "${source}" to "${sink}".`,
        'Check the spelling of each "from" and "to", and "bothWays".',
      );
    for (const { id, from, to, bothWays } of links) {
      // A link that no path can use is most often a misspelt junction, which would cost redundancy in silence.
      const leads = (start: string, end: string): boolean =>
        hasPath({ source, sink: start, links }, () => true) && hasPath({ source: end, sink, links }, () => true);
      const ends = [from, to].filter((junction) => junction !== source && junction !== sink);
      const dangles = ends.some(
        (junction) => !links.some((other) => other.id !== id && (other.from === junction || other.to === junction)),
      );
      if (from === to || dangles || !(leads(from, to) || (bothWays && leads(to, from))))
        report(
          ["network", id],
          `No path from "${source}" to "${sink}" can use the link from "${from}" to "${to}".`,
          "Check the spelling of its junctions, and its direction.",
        );
    }
    return { type: "network", need: 1, of: entries.map(({ through }) => through), source, sink, links };
  },
);

function withinReach(key: string, spec: Spec<Block>): Spec<Block> {
  return checked(spec, (block, report) => {
    if (block.type === "item" || block.need <= block.of.length) return;
    report(
      [key],
      `This needs ${block.need} of only ${block.of.length} blocks, so it can never work.`,
      `Lower "${key}" or add blocks.`,
    );
  });
}

export const structure: Spec<Block> = {
  kind: "variants",
  name: "block",
  bare: refined(reference("/model/items"), (id): Block => ({ type: "item", id })),
  variants: {
    series: refined(
      object({ name, series: required("Works while all of these do.", blocks) }),
      ({ series }): Block => ({ type: "series", need: series.length, of: series }),
    ),
    parallel: refined(
      object({ name, parallel: required("Works while any of these does.", blocks), loadExponent }),
      ({ parallel, loadExponent }): Block => ({
        type: "parallel",
        need: 1,
        of: parallel,
        partLoad: false,
        loadExponent,
      }),
    ),
    atLeast: withinReach(
      "atLeast",
      refined(
        object({
          name,
          atLeast: labelled("number needed", required("How many must work.", count(1))),
          of: required("The blocks that vote.", blocks),
          partLoad,
          loadExponent,
        }),
        ({ atLeast, of, partLoad, loadExponent }): Block => ({
          type: "atLeast",
          need: atLeast,
          of,
          partLoad,
          loadExponent,
        }),
      ),
    ),
    standby: withinReach(
      "need",
      refined(
        object({
          name,
          standby: required("The blocks in the order in which they are called on.", blocks),
          need: labelled("number on duty", preset("How many run at a time.", count(1), 1)),
          startFailure: labelled(
            "chance of failing to start",
            preset("The probability that a spare fails when it is called on.", probability(), 0),
          ),
          dormantAgeing: worded(
            { label: "ageing on standby", also: ["cold standby", "warm standby", "hot standby"] },
            preset("How fast a spare ages: 0 is cold, 1 is hot.", number({ min: 0 }), 0),
          ),
          revert: worded(
            { label: "hands back", also: ["revert"] },
            preset("Whether a member earlier in the list takes over again as soon as it is back.", flag(), false),
          ),
          partLoad,
        }),
        ({ standby, need, startFailure, dormantAgeing, revert, partLoad }): Block => ({
          type: "standby",
          need,
          of: standby,
          startFailure,
          dormantAgeing,
          revert,
          partLoad,
        }),
      ),
    ),
    network,
    buffer: refined(
      object({
        buffer: labelled(
          "tank",
          required(
            "A tank between what stands before it in the series and what comes after.",
            reference("/model/buffers"),
          ),
        ),
      }),
      ({ buffer }): Block => ({ type: "buffer", id: buffer, need: 0, of: [] }),
    ),
  },
};
