import { sum } from "../../../math/sorted";
import { MaxFlow } from "../../system/max-flow";
import type { Gate } from "../../system/system";
import type { History } from "../engine/history";
import { NONE, UNSET } from "../engine/states";
import { type Block, REMEMBERED_LINKS } from "../engine/structure";

/** "Limits nothing", as a multiple of the peak. It is finite so that a tank's inflow less its outflow is a number. */
const UNLIMITED = 1e9;
/** Flows that differ by less than this share of the peak are equal: 0.1 + 0.2 + 0.7 meets a demand of 1. */
export const ROUNDING = 1e-9;

interface Bottleneck {
  flow: number;
  /** By link: it carries less than it should, and lies in a minimum cut. */
  limiting: boolean[];
}

/** What one block can deliver. */
export class FlowStage {
  flow = UNSET;
  /** With everything up and the tanks empty. */
  nominal = UNSET;
  /** For a buffer: its tank holds something. */
  holds = false;
  readonly members: FlowStage[] = [];
  /** For a series: the members whose flow is not their nominal one. */
  readonly departed: FlowStage[] = [];
  readonly type: Gate["type"] | "item";
  readonly network: MaxFlow | undefined;
  /** For a network: by the set of links that carry nothing, as bits, while the others carry their nominal flow. */
  readonly bottlenecks = new Map<number, Bottleneck>();

  constructor(
    readonly block: Block,
    readonly parent: FlowStage | undefined,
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
  /** In the order of `Structure.blocks`. */
  readonly stages: FlowStage[] = [];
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
    on.changed.push((block) => this.changed.push(block));
    on.duty.push((member) => this.changed.push(member));
    on.finish.push(() => {
      for (const stage of this.stages) {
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

  get top(): FlowStage {
    return this.stages[this.history.structure.top.index];
  }

  private add(block: Block, parent: FlowStage | undefined): FlowStage {
    const { asset, gate } = block;
    const capacity = Math.min(this.unlimited, asset?.unit.capacity ?? gate?.capacity ?? Infinity);
    const stage = new FlowStage(block, parent, capacity, asset?.item.index ?? gate?.item ?? NONE, this.slack);
    this.stages[block.index] = stage;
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
  combine({ type, capacity, network }: FlowStage, flows: number[]): number {
    if (type === "vote" || type === "standby") return Math.min(capacity, sum(flows));
    if (!network) return flows.reduce((least, flow) => Math.min(least, flow), capacity);
    network.capacities.set(flows);
    return Math.min(capacity, network.solve());
  }

  private compute(stage: FlowStage): number {
    const { block, members, departed, capacity } = stage;
    if (block.isDown) return 0;
    if (block.asset) {
      if (block.asset.faults.length === 0) return capacity;
      const left = 1 - sum(block.asset.faults.map(({ derate = 0 }) => derate));
      return left === 1 ? capacity : Math.max(0, left) * (capacity < this.unlimited ? capacity : this.peak);
    }
    if (stage.holds) return this.unlimited;
    if (stage.network) return this.bottleneckOf(stage, stage.network).flow;
    if (stage.type === "vote" || stage.type === "standby") {
      let total = 0;
      for (let place = 0; place < members.length; place++)
        if (!members[place].block.isIdle) total += members[place].flow;
      return Math.min(capacity, total);
    }
    let least = stage.nominal;
    let isBoosted = false;
    for (let index = 0; index < departed.length; index++) {
      least = Math.min(least, departed[index].flow);
      isBoosted ||= departed[index].flow > departed[index].nominal;
    }
    return isBoosted
      ? this.combine(
          stage,
          members.map(({ flow }) => flow),
        )
      : least;
  }

  /** A network's flow as it is now, and the links that limit it. */
  bottleneckOf(stage: FlowStage, network: MaxFlow): Bottleneck {
    const { members } = stage;
    let stopped = members.length <= REMEMBERED_LINKS ? 0 : NONE;
    for (let link = 0; link < members.length && stopped !== NONE; link++)
      if (members[link].flow !== members[link].nominal)
        stopped = members[link].flow === 0 ? stopped | (1 << link) : NONE;
    let found = stage.bottlenecks.get(stopped);
    if (!found) {
      const flow = this.combine(
        stage,
        members.map((member) => member.flow),
      );
      found = {
        flow,
        limiting: members.map(({ flow: carried, nominal }, link) => carried < nominal && network.limits(link)),
      };
      if (stopped !== NONE) stage.bottlenecks.set(stopped, found);
    }
    return found;
  }

  private update(): void {
    for (let block = this.changed.pop(); block; block = this.changed.pop()) {
      // The gate just above is always looked at, since a member that starts or stops keeps its own flow.
      for (let stage: FlowStage | undefined = this.stages[block.index]; stage; stage = stage.parent) {
        const flow = this.compute(stage);
        const isSame = flow === stage.flow;
        if (!isSame) this.setFlow(stage, flow);
        if (isSame && stage.block !== block && flow > 0) break;
      }
    }
  }

  private setFlow(stage: FlowStage, flow: number): void {
    const { parent, nominal } = stage;
    if (parent?.type === "series" || parent?.type === "buffer") {
      if (stage.flow === nominal) parent.departed.push(stage);
      else if (flow === nominal) {
        const last = parent.departed.pop();
        if (last && last !== stage) parent.departed[parent.departed.indexOf(stage)] = last;
      }
    }
    stage.flow = flow;
  }
}
