import { sum } from "../../../math/sorted";
import type { LossHeadings } from "../engine/losses";
import { DEGRADED, NONE, UP } from "../engine/states";
import type { Flow, FlowStage } from "./flow";

/**
 * Shares out the production that a system loses while it is up. What it would lose with everything working is its
 * bottlenecks' lack of capacity. Along a series, each band of the shortfall is shared equally by the members that are
 * below it, which is Shapley's value for the airport game. Across other blocks, members share by what each fails to carry.
 * Invariant: every call books exactly its amount.
 */
export class ShortfallBlame {
  constructor(
    private readonly flow: Flow,
    private readonly headings: LossHeadings,
    private readonly lost: Float64Array,
  ) {}

  /** `amount` is lost because the stage carries less than `wanted`. */
  blame(stage: FlowStage, amount: number, wanted: number): void {
    const target = Math.min(wanted, stage.nominal);
    const isLargeEnough = wanted <= stage.nominal + this.flow.slack;
    const failing = isLargeEnough ? amount : (amount * Math.max(0, target - stage.flow)) / (wanted - stage.flow);
    if (failing < amount) this.blameCapacity(stage, amount - failing);
    if (failing === 0) return;
    if (stage.type === "item") this.blameAsset(stage, failing);
    else if (stage.type === "series" || stage.type === "buffer") this.blameSeries(stage, failing, target);
    else this.blameMembers(stage, failing, target);
  }

  private blameAsset(stage: FlowStage, amount: number): void {
    const { asset } = stage.block;
    const derated = sum(asset?.faults.map(({ derate = 0 }) => derate) ?? []);
    if (asset && asset.state !== UP) this.lost[this.headings.of(asset.cause, asset.state)] += amount;
    else if (!asset || derated === 0) this.blameCapacity(stage, amount);
    else
      for (const { index, derate = 0 } of asset.faults)
        this.lost[this.headings.of(index, DEGRADED)] += (amount * derate) / derated;
  }

  private blameSeries(stage: FlowStage, amount: number, target: number): void {
    if (stage.departed.length === 1) {
      this.blame(stage.departed[0], amount, target);
      return;
    }
    const short = stage.departed.filter(({ flow }) => flow < target).sort((a, b) => b.flow - a.flow);
    if (short.length === 0) this.blameCapacity(stage, amount);
    let share = 0;
    for (const [place, member] of short.entries()) {
      const band = (place === 0 ? target : short[place - 1].flow) - member.flow;
      share += band / (short.length - place) / (target - short[short.length - 1].flow);
      this.blame(member, amount * share, target);
    }
  }

  private blameMembers(stage: FlowStage, amount: number, target: number): void {
    const { members, network, block } = stage;
    const limiting = network && this.flow.bottleneckOf(stage, network).limiting;
    const deficits = members.map(({ flow, nominal, block: member }, place) => {
      const counts = block.isDown ? member.isDown : member.isDown || !member.isIdle;
      const deficit = Math.min(nominal, target) - flow;
      return deficit > 0 && counts && !member.isWithheld && (!limiting || limiting[place]) ? deficit : 0;
    });
    const total = sum(deficits);
    if (total === 0) this.blameCapacity(stage, amount);
    for (const [place, member] of members.entries())
      if (deficits[place] > 0) this.blame(member, (amount * deficits[place]) / total, Math.min(member.nominal, target));
  }

  /** The stage is too small even when it works. */
  blameCapacity(stage: FlowStage, amount: number): void {
    if (stage.item !== NONE && (stage.capacity === stage.nominal || stage.members.length === 0)) {
      this.lost[this.headings.ofCapacity(stage.item)] += amount;
      return;
    }
    const bottlenecks = this.bottlenecksOf(stage);
    const total = sum(bottlenecks.map(({ nominal }) => nominal));
    for (const member of bottlenecks)
      this.blameCapacity(member, total > 0 ? (amount * member.nominal) / total : amount / bottlenecks.length);
  }

  private bottlenecksOf(stage: FlowStage): FlowStage[] {
    const { members, network, type } = stage;
    if (network)
      this.flow.combine(
        stage,
        members.map(({ nominal }) => nominal),
      );
    const found = members.filter(({ nominal, block }, place) => {
      if (network) return network.limits(place);
      return type === "series" ? nominal === stage.nominal : !block.isIdle;
    });
    return found.length > 0 ? found : members;
  }
}
