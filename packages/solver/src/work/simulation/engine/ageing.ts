import type { Draws } from "../random/draws";
import type { AgeAlarm, Asset } from "./asset";
import { NONE } from "./states";

/**
 * Ages the assets towards their failures. An asset's lives compete: each is drawn given the age that it has survived,
 * and the earliest ends it. Imperfect work takes off a share of the age, by Kijima's virtual age models I and II.
 */
export class Ageing {
  constructor(private readonly draws: Draws) {}

  /** Draws when the asset, at its present age, will fail. */
  beginLife(asset: Asset): void {
    if (asset.keepsEarlierAge === true) asset.ageAfterRepair = asset.age;
    if (asset.age === 0 && asset.onlyCause !== NONE) {
      this.draws.time(asset.firstLife);
      asset.failureAge = this.draws.value;
    } else this.drawLives(asset);
  }

  private drawLives(asset: Asset): void {
    const { draws } = this;
    const { lifeEnds, unit, faults } = asset;
    for (let life = 0; life < lifeEnds.length; life++) {
      if (asset.age === 0) draws.time(asset.firstLife + life);
      else draws.timeBeyond(asset.firstLife + life, asset.age);
      lifeEnds[life] = faults.length > 0 && faults.includes(unit.lives[life]) ? Infinity : draws.value;
    }
    this.findEarliest(asset);
  }

  private findEarliest(asset: Asset): void {
    const { lifeEnds } = asset;
    asset.failureAge = Infinity;
    for (let life = 0; life < lifeEnds.length; life++) {
      if (lifeEnds[life] >= asset.failureAge) continue;
      asset.failureAge = lifeEnds[life];
      asset.failingLife = life;
    }
  }

  /** The life that has just ended left the asset running. It ends again only if it stands for other modes too. */
  outlive(asset: Asset): void {
    const life = asset.failingLife;
    asset.lifeEnds[life] = Infinity;
    if (asset.unit.lives[life].branches.length > 0) {
      this.draws.timeBeyond(asset.firstLife + life, asset.age);
      if (this.draws.value > asset.age) asset.lifeEnds[life] = this.draws.value;
    }
    this.findEarliest(asset);
  }

  /** Takes off a share of the age of an asset that is down. */
  rejuvenate(asset: Asset, restoration: number): void {
    const kept = asset.keepsEarlierAge === true ? asset.ageAfterRepair : 0;
    asset.age = restoration === 1 ? 0 : kept + (1 - restoration) * (asset.age - kept);
  }

  /** The alarm that is next, unless the failure is. A failure wins a tie. */
  nextAlarm({ alarms = [], failureAge }: Asset): AgeAlarm | undefined {
    let next: AgeAlarm | undefined;
    for (let index = 0; index < alarms.length; index++)
      if (alarms[index].age < (next ? next.age : failureAge)) next = alarms[index];
    return next;
  }

  /** Lets an asset that is not ageing age towards its failure or its next alarm. */
  resume(asset: Asset): void {
    const { reading, queue } = asset.clock;
    const alarm = asset.alarms === undefined ? undefined : this.nextAlarm(asset);
    const left = (alarm === undefined ? asset.failureAge : alarm.age) - asset.age;
    asset.isAgeing = true;
    asset.mark = reading;
    queue.due[asset.index] = left <= 0 ? reading : reading + (asset.pace === 1 ? left : left / asset.pace);
    queue.place(asset.index);
  }

  /** Brings its `age` to the present. */
  catchUp(asset: Asset): void {
    if (!asset.isAgeing) return;
    asset.age += (asset.clock.reading - asset.mark) * asset.pace;
    asset.mark = asset.clock.reading;
  }

  pause(asset: Asset): void {
    this.catchUp(asset);
    asset.isAgeing = false;
    asset.clock.queue.cancel(asset.index);
  }

  setPace(asset: Asset, pace: number): void {
    if (pace === asset.pace) return;
    const { isAgeing } = asset;
    this.pause(asset);
    asset.pace = pace;
    if (isAgeing) this.resume(asset);
  }
}
