import type { JsonObject, StudyDocument } from "@meantime/model";

/** Duty and assist pairs in series, which share a crew and a store. */
export function plant(size: number): StudyDocument {
  const items = Array.from({ length: size }, (_, index): JsonObject => {
    const life = { type: "weibull", scale: `${4 + (index % 4)} y`, shape: 1.2 + (index % 5) / 3 };
    return {
      id: `unit-${index}`,
      life,
      repair: { type: "lognormal", median: 20, sigma: 0.5 },
      crew: "shift",
      spare: "parts",
    };
  });
  const series = Array.from({ length: size / 2 }, (_, pair) => ({
    parallel: [`unit-${2 * pair}`, `unit-${2 * pair + 1}`],
  }));
  const crews = [{ id: "shift", size: Math.ceil(size / 400) }];
  const stores = [{ id: "parts", stock: size / 50, leadTime: "2 wk" }];
  return { format: 1, model: { horizon: "20 y", items, structure: { series }, crews, stores } };
}
