import { formatPath } from "@meantime/model";
import { quoted } from "./places";
import type { Rule } from "./rule";

/** Every parameter says where its value comes from. */
export const parameterWithoutSource: Rule = {
  id: "parameter-without-source",
  title: "Parameter has no source",
  *check({ parameters }) {
    for (const parameter of parameters.filter(({ source }) => !source?.trim())) {
      yield {
        severity: "warning",
        path: formatPath(["parameters", parameter.id, "source"]),
        message: `The parameter ${quoted(parameter)} does not say where its value comes from.`,
        inputs: parameter.value,
      };
    }
  },
};
