import { exp } from "../../../math/elementary";
import { RANK } from "../engine/agenda";
import type { History } from "../engine/history";
import { NONE } from "../engine/states";
import { type Life, speedOf } from "./lives";

/** Tells of an event: the slot that it was forced for, and its natural rate. */
type Tell = (forcedFor: number, rate: () => number) => void;

/**
 * A life whose end inspections can see coming. Its failure cannot be forced out of the blue, which would pass them by.
 * What is forced is the defect, the P of the P-F interval, and for a missed defect also that every inspection fails.
 */
export class Defect {
  onBegin: Tell = () => {};
  onMissed: Tell = () => {};
  /** The age at which the defect in hand would end the life. */
  private end = Number.NaN;
  /** The age at which the asset's lives were last drawn. */
  private firstAge = 0;
  /** The defect's natural rate over its hazard, times the chance that the inspections since have all missed it. */
  private factor = 0;
  private missedFor = NONE;
  private readonly warning: number;
  private readonly detection: number;

  constructor(
    private readonly history: History,
    private readonly life: Life,
  ) {
    const { agenda, on, plant } = history;
    const { asset } = life;
    this.warning = asset.unit.item.inspection?.warning ?? 0;
    this.detection = asset.unit.item.inspection?.detection ?? 1;
    // The clocks of age do not move on to the horizon, so this gives them a last event.
    const lastLook = agenda.timer(RANK.flow, () => {});
    on.reset.push(() => {
      this.forget();
      lastLook.set(plant.system.horizon - 10 * agenda.tolerance);
      if (this.drawnEnd - asset.age <= this.warning) this.begin(NONE, this.headStart(this.drawnEnd));
    });
    on.restored.push((restored) => restored === asset && this.forget());
    on.elapsed.push(() => {
      const end = this.drawnEnd;
      if (end === this.end || !asset.isAgeing || end - this.firstAge <= this.warning) return;
      const age = asset.age + (asset.clock.reading - asset.mark) * asset.pace;
      if (end - age <= this.warning) this.begin(NONE, speedOf(history, asset));
    });
  }

  private get drawnEnd(): number {
    const { asset, place } = this.life;
    return asset.lifeEnds.length === 1 ? asset.failureAge : asset.lifeEnds[place];
  }

  private forget(): void {
    this.end = Number.NaN;
    this.firstAge = this.life.asset.age;
    this.factor = 0;
    this.missedFor = NONE;
  }

  /** At time 0 an end is forced only where none was in sight, which is that much less likely than none before it. */
  private headStart(end: number): number {
    const { asset, distribution } = this.life;
    return exp(distribution.cumulativeHazard(asset.age + this.warning) - distribution.cumulativeHazard(end));
  }

  private begin(forcedFor: number, factor: number): void {
    const end = this.drawnEnd;
    this.end = end;
    this.factor = factor;
    this.onBegin(forcedFor, () => factor * this.life.hazard(end));
  }

  /** Gives whether an inspection of the asset is to find what there is. */
  inspect(finds: boolean): boolean {
    if (this.detection === 1) return finds;
    const found = finds && this.missedFor === NONE;
    this.factor *= found ? 0 : 1 - this.detection;
    return found;
  }

  /** The life has ended. */
  fail(): void {
    const { end, factor } = this;
    if (factor > 0) this.onMissed(this.missedFor, () => factor * this.life.hazard(end));
    this.factor = 0;
    this.missedFor = NONE;
  }

  /** Now, or at a time before 0 for a defect that the asset starts with. */
  force(slot: number, time: number, isMissed: boolean): void {
    const { ageing } = this.history;
    const { asset, place, hazard } = this.life;
    ageing.catchUp(asset);
    const end = asset.age + this.warning + Math.min(0, time);
    const factor = time < 0 ? this.headStart(end) : speedOf(this.history, asset);
    const isDegraded = asset.faults.includes(asset.unit.lives[place]);
    if (isDegraded || this.drawnEnd === this.end || !(factor * hazard(end) > 0)) return;
    ageing.pause(asset);
    asset.lifeEnds[place] = end;
    if (end < asset.failureAge) {
      asset.failureAge = end;
      asset.failingLife = place;
    }
    ageing.resume(asset);
    this.begin(isMissed ? NONE : slot, factor);
    if (isMissed) this.missedFor = slot;
  }
}
