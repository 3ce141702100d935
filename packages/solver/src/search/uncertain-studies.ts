import {
  canonicalJson,
  compareText,
  formatPath,
  getAt,
  type Parameter,
  resolveStudy,
  type Study,
  type StudyDocument,
  setAt,
} from "@meantime/model";
import { type TimeDistribution, timeDistribution } from "../distributions";
import { randomSource } from "../math/random";
import type { SearchContext } from "./context";
import { written } from "./wording";

/** Where a parameter's draw is written: in the study, or in the option that gives it an uncertainty of its own. */
interface Target {
  id: string;
  path: string;
  distribution: TimeDistribution;
  dimension: Parameter["dimension"];
}

/** In an order that depends only on the random source (Fisher and Yates). */
export function shuffled<T>(entries: readonly T[], random: () => number): T[] {
  const order = [...entries];
  for (let last = order.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}

function targetsOf({ document, study }: SearchContext): Target[] {
  const plain = { ...document, optionSet: undefined };
  const targets = new Map<string, Target>();
  for (const option of study.options) {
    const at = ["optionSet", "options", option.id];
    const parent = study.options.find(({ id }) => id === String(getAt(document, formatPath([...at, "extends"]))));
    for (const { id, uncertainty, dimension } of option.parameters) {
      if (!uncertainty) continue;
      const value = formatPath(["parameters", id, "value"]);
      const [own, inherited, shared] = [option.document, parent?.document ?? plain, plain].map((source) =>
        canonicalJson(getAt(source, formatPath(["parameters", id, "uncertainty"]))),
      );
      const path = own !== inherited ? formatPath([...at, "set", value]) : own === shared ? value : undefined;
      if (path) targets.set(path, { id, path, distribution: timeDistribution(uncertainty), dimension });
    }
  }
  return [...targets.values()];
}

/** The study at each point of a Latin hypercube over its uncertain parameters. Options share each parameter's draw. */
export class UncertainStudies {
  readonly parameters: string[];
  private readonly targets: Target[];
  private readonly quantiles: Map<string, number[]>;
  private readonly document: StudyDocument;

  constructor(context: SearchContext, samples: number) {
    this.document = context.document;
    this.targets = targetsOf(context);
    this.parameters = [...new Set(this.targets.map(({ id }) => id))].sort(compareText);
    this.quantiles = new Map(
      this.parameters.map((id) => {
        const random = randomSource(`${context.settings.seed}\nparameter\n${id}`);
        return [
          id,
          shuffled(
            Array.from({ length: samples }, (_, cell) => (cell + random()) / samples),
            random,
          ),
        ];
      }),
    );
  }

  /** Throws a `StudyError` if the draw makes the study impossible. */
  at(sample: number): Study {
    return resolveStudy(
      this.targets.reduce((document, { id, path, distribution, dimension }) => {
        const value = distribution.quantile(this.quantiles.get(id)?.[sample] ?? 0.5);
        return setAt(document, path, written(value, dimension ?? "number"));
      }, this.document),
    );
  }
}
