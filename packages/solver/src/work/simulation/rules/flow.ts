import { sum } from "../../../math/sorted";
import { MaxFlow } from "../../system/max-flow";
import type { Gate } from "../../system/system";
import type { History } from "../engine/history";
import { NONE, UNSET } from "../engine/states";
import type { Block } from "../engine/structure";

/** "Limits nothing", as a multiple of the peak. It is finite so that a tank's inflow less its outflow is a number. */
const UNLIMITED = 1e9;
/** Flows that differ by less than this share of the peak are equal: 0.1 + 0.2 + 0.7 meets a demand of 1. */
export const ROUNDING = 1e-9;

/** What one block can deliver. */
export class Stage {
  flow = UNSET;
  /** With everything up and the tanks empty. */
  nominal = UNSET;
  /** For a buffer: its tank holds something. */
  holds = false;
  readonly members: Stage[] = [];
  /** For a series: the members whose flow is not their nominal one. */
  readonly departed: Stage[] = [];
  readonly type: Gate["type"] | "item";
  readonly network: MaxFlow | undefined;

  constructor(
    readonly block: Block,
    readonly parent: Stage | undefined,
    readonly capacity: number,
    /** Whose capacity that is, in `System.items`. */
    readonly item: number,
    slack: number,
  ) {
    this.type = block.gate?.type ?? "item";
    this.network = block.gate?.network && new MaxFlow(block.gate.network, slack);
  }
}

/**
 * The flow through the block diagram: the least along a series, the maximum flow through a network and the sum across
 * any other block. A change climbs only as far as it alters a flow.
 */
export class Flow {
  readonly stages = new Map<Block, Stage>();
  readonly unlimited: number;
  readonly slack: number;
  /** Multiplies the system's flow, and grows by `slope` an hour, while it ramps up. */
  factor = UNSET;
  slope = UNSET;
  private readonly peak: number;
  private readonly changed: Block[] = [];

  constructor(private readonly history: History) {
    const { structure, on, plant } = history;
    this.peak = plant.system.model.demand.peak;
    this.unlimited = UNLIMITED * this.peak;
    this.slack = ROUNDING * this.peak;
    for (const top of structure.tops) this.add(top, undefined);
    const all = [...this.stages.values()];
    on.changed.push((block) => this.changed.push(block));
    on.duty.push((member) => this.changed.push(member));
    on.finish.push(() => {
      for (const stage of all) {
        stage.flow = stage.nominal;
        stage.holds = false;
        if (stage.departed.length > 0) stage.departed.length = 0;
      }
    });
    on.reset.push(() => {
      this.factor = 1;
      this.slope = 0;
    });
    on.settled.push(() => this.update());
  }

  get top(): Stage {
    return this.of(this.history.structure.top);
  }

  of(block: Block): Stage {
    const stage = this.stages.get(block);
    if (!stage) throw new Error("The block is in no diagram.");
    return stage;
  }

  private add(block: Block, parent: Stage | undefined): Stage {
    const { asset, gate } = block;
    const capacity = Math.min(this.unlimited, asset?.unit.capacity ?? gate?.capacity ?? Infinity);
    const stage = new Stage(block, parent, capacity, asset?.item.index ?? gate?.item ?? NONE, this.slack);
    this.stages.set(block, stage);
    for (const member of block.members) stage.members.push(this.add(member, stage));
    const running = gate?.type === "standby" ? gate.need : Infinity;
    stage.nominal = this.combine(
      stage,
      stage.members.map(({ nominal }, place) => (place < running ? nominal : 0)),
    );
    stage.flow = stage.nominal;
    return stage;
  }

  /** The flow of a gate that is up, were its members' flows these. */
  combine({ type, capacity, network }: Stage, flows: number[]): number {
    if (type === "vote" || type === "standby") return Math.min(capacity, sum(flows));
    if (!network) return flows.reduce((least, flow) => Math.min(least, flow), capacity);
    network.capacities.set(flows);
    return Math.min(capacity, network.solve());
  }

  private compute(stage: Stage): number {
    const { block, members, departed, capacity } = stage;
    if (block.isDown) return 0;
    if (block.asset) {
      let left = 1;
      for (const { derate = 0 } of block.asset.faults) left -= derate;
      return left === 1 ? capacity : Math.max(0, left) * (capacity < this.unlimited ? capacity : this.peak);
    }
    if (stage.holds) return this.unlimited;
    if (stage.network)
      return this.combine(
        stage,
        members.map(({ flow }) => flow),
      );
    if (stage.type === "vote" || stage.type === "standby") {
      let total = 0;
      for (const member of members) if (!member.block.isIdle) total += member.flow;
      return Math.min(capacity, total);
    }
    const isBoosted = departed.some(({ flow, nominal }) => flow > nominal);
    let least = isBoosted ? capacity : stage.nominal;
    for (const { flow } of isBoosted ? members : departed) least = Math.min(least, flow);
    return least;
  }

  private update(): void {
    for (let block = this.changed.pop(); block; block = this.changed.pop()) {
      // The gate just above is always looked at, since a member that starts or stops keeps its own flow.
      for (let stage: Stage | undefined = this.of(block); stage; stage = stage.parent) {
        const flow = this.compute(stage);
        const isSame = flow === stage.flow;
        if (!isSame) this.setFlow(stage, flow);
        if (isSame && stage.block !== block && flow > 0) break;
      }
    }
  }

  private setFlow(stage: Stage, flow: number): void {
    const { parent, nominal } = stage;
    if (parent?.type === "series" || parent?.type === "buffer") {
      if (stage.flow === nominal) parent.departed.push(stage);
      else if (flow === nominal) parent.departed.splice(parent.departed.indexOf(stage), 1);
    }
    stage.flow = flow;
  }
}
