import { formatPath } from "@meantime/model";
import { constantRate } from "../distributions";
import { ownLife } from "../safety/own-life";
import { itemPath, quoted } from "./places";
import type { Rule } from "./rule";

const EXCLUDES = "That excludes wear, fatigue, corrosion and early failures: a used one is as good as a new one";

/** Says what a constant failure rate leaves out, wherever a life is exponential or a rate stands for one in the work. */
export const exponentialLife: Rule = {
  id: "exponential-life",
  title: "Life is exponential",
  *check({ model }, { work }) {
    const working = new Set(work?.items.map(({ id }) => id));
    for (const item of model.items) {
      const own = item.life ?? (working.has(item.id) && item.repair ? ownLife(item, model) : undefined);
      const lives = [
        { life: own, steps: [item.life ? "life" : item.part ? "part" : "rate"] },
        ...item.modes.flatMap(({ id, life }) => (life ? [{ life, steps: ["modes", id, "life"] }] : [])),
      ].flatMap(({ life, steps }) => (life ? [{ rate: constantRate(life), steps }] : []));
      const constant = lives.filter(({ rate }) => rate);
      if (constant.length === 0) continue;
      const wasted = item.preventive !== undefined && constant.length === lives.length && !item.inspection;
      yield {
        severity: wasted ? "warning" : "note",
        subject: itemPath(item),
        path: itemPath(item, ...constant[0].steps),
        message: `${quoted(item)} fails at a constant rate. ${EXCLUDES}${wasted ? ", so its preventive task cannot lower that rate" : ""}.`,
        inputs: [constant.map(({ rate }) => rate).sort(), wasted],
      };
    }
    for (const calculation of model.calculations) {
      if (!("life" in calculation) || constantRate(calculation.life) === undefined) continue;
      yield {
        severity: "warning",
        path: formatPath(["model", "calculations", calculation.id, "life"]),
        message: `The life in ${quoted(calculation)} is exponential. ${EXCLUDES}, so neither burn-in nor early replacement can help.`,
        inputs: calculation.life,
      };
    }
  },
};
