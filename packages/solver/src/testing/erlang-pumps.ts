import type { JsonObject } from "@meantime/model";

interface Pumps {
  pumps: number;
  meanLife: number;
  meanRepair: number;
  horizon: number;
}

/**
 * Pumps in parallel that wear out and share one fitter, with their lost hours by a method that the product does not
 * have. A gamma life of shape 2 is two exponential phases, so the counts of young, worn and failed pumps are a Markov
 * chain, which is integrated here in steps far shorter than a repair.
 */
export function erlangPumps({ pumps, meanLife, meanRepair, horizon }: Pumps): { model: JsonObject; lostHours: number } {
  const steps = Math.ceil((20 * horizon) / meanRepair);
  const step = horizon / steps;
  const at = (worn: number, failed: number): number => worn * (pumps + 1) + failed;
  let now = new Float64Array(at(pumps + 1, pumps + 1));
  now[at(0, 0)] = 1;
  let lostHours = 0;
  for (let turn = 0; turn < steps; turn++) {
    const next = now.slice();
    const move = (from: number, to: number, rate: number): void => {
      next[from] -= now[from] * rate * step;
      next[to] += now[from] * rate * step;
    };
    for (let worn = 0; worn <= pumps; worn++) {
      for (let failed = 0; worn + failed <= pumps; failed++) {
        const young = pumps - worn - failed;
        if (young > 0) move(at(worn, failed), at(worn + 1, failed), (2 * young) / meanLife);
        if (worn > 0) move(at(worn, failed), at(worn - 1, failed + 1), (2 * worn) / meanLife);
        if (failed > 0) move(at(worn, failed), at(worn, failed - 1), 1 / meanRepair);
      }
    }
    now = next;
    lostHours += step * now[at(0, pumps)];
  }
  const ids = Array.from({ length: pumps }, (_, pump) => `pump-${pump}`);
  const items = ids.map((id) => ({
    id,
    life: { type: "gamma", shape: 2, scale: meanLife / 2 },
    repair: { type: "exponential", mean: meanRepair },
    crew: "fitter",
  }));
  return { model: { horizon, items, crews: [{ id: "fitter", size: 1 }], structure: { parallel: ids } }, lostHours };
}
