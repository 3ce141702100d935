import type { TimeDistribution } from "../../../distributions";
import { sum } from "../../../math/sorted";
import type { Asset } from "../engine/asset";
import type { History } from "../engine/history";
import { UP } from "../engine/states";

/** One cause of an asset's failures. */
export interface Life {
  asset: Asset;
  /** Among the asset's lives. */
  place: number;
  distribution: TimeDistribution;
  /** Of this cause alone. */
  hazard(age: number): number;
}

/** By a central difference of the cumulative hazard, which every distribution has. */
export function hazardOf(distribution: TimeDistribution, age: number): number {
  const from = age * (1 - 1e-4);
  const to = age * (1 + 1e-4) + 1e-9;
  return (distribution.cumulativeHazard(to) - distribution.cumulativeHazard(from)) / (to - from);
}

export function lifeOf({ assets, plant }: History, { unit, cause }: { unit: number; cause: number }): Life {
  const asset = assets[unit];
  const { lives } = asset.unit;
  const place = lives.findIndex(
    ({ index, branches }) => index === cause || branches.some((branch) => branch.cause.index === cause),
  );
  const { life, copies, branches } = lives[place];
  const share =
    branches.find((branch) => branch.cause.index === cause)?.share ?? 1 - sum(branches.map((branch) => branch.share));
  const { distribution } = plant.distributions.of(life, copies);
  return { asset, place, distribution, hazard: (age) => share * hazardOf(distribution, age) };
}

/** Hours of age in an hour. */
export function speedOf({ agenda }: History, asset: Asset): number {
  return asset.state === UP && (agenda.systemUp || asset.clock === agenda.always) ? asset.pace * agenda.speed : 0;
}
