import {
  checked,
  count,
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
} from "../spec/spec";

/** The reliability block diagram. Series and parallel are n-out-of-n and 1-out-of-n. */
export type Block =
  | { type: "item"; id: string }
  | { type: "series" | "parallel" | "atLeast"; need: number; of: Block[] }
  | { type: "standby"; need: number; of: Block[]; startFailure: number; dormantAgeing: number };

const blocks = list(
  lazy(() => structure),
  1,
);
const name = optional("A name for this subsystem.", text());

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
      object({ name, parallel: required("Works while any of these does.", blocks) }),
      ({ parallel }): Block => ({ type: "parallel", need: 1, of: parallel }),
    ),
    atLeast: withinReach(
      "atLeast",
      refined(
        object({
          name,
          atLeast: required("How many must work.", count(1)),
          of: required("The blocks that vote.", blocks),
        }),
        ({ atLeast, of }): Block => ({ type: "atLeast", need: atLeast, of }),
      ),
    ),
    standby: withinReach(
      "need",
      refined(
        object({
          name,
          standby: required("The blocks in the order in which they are called on.", blocks),
          need: preset("How many run at a time.", count(1), 1),
          startFailure: preset("The probability that a spare fails when it is called on.", probability(), 0),
          dormantAgeing: preset("How fast a spare ages: 0 is cold, 1 is hot.", number({ min: 0 }), 0),
        }),
        ({ standby, need, startFailure, dormantAgeing }): Block => ({
          type: "standby",
          need,
          of: standby,
          startFailure,
          dormantAgeing,
        }),
      ),
    ),
  },
};

/** The ids that a block names, with repeats. */
export function itemsIn(block: Block): string[] {
  return block.type === "item" ? [block.id] : block.of.flatMap(itemsIn);
}
