import { builder } from "../../graphql/builder";
import { type Context, principalOf } from "../../graphql/context";
import type { Assurance } from "./rules";
import { RULE_NAMES, RULES, type RuleName } from "./rules";

function forEachRule<Field>(field: (name: RuleName, description: string) => Field): Record<RuleName, Field> {
  const fields = RULE_NAMES.map((name) => [name, field(name, RULES[name].description)]);
  return Object.fromEntries(fields) as Record<RuleName, Field>;
}

export const ProjectRulesType = builder.objectRef<Record<RuleName, boolean>>("ProjectRules").implement({
  description: "The stricter rules that a project may choose.",
  fields: (t) => forEachRule((name, description) => t.boolean({ description, resolve: (rules) => rules[name] })),
});

export const ProjectRulesInput = builder.inputType("ProjectRulesInput", {
  description: "Rules to turn on or off. In a new project, those that are left out are off.",
  fields: (t) => forEachRule((_, description) => t.boolean({ description, required: false })),
});

/** For every mutation that makes a project. */
export const rulesArgs = builder.args((t) => ({ rules: t.field({ type: ProjectRulesInput, required: false }) }));

/** What an approval would carry if the viewer gave it now. */
export function viewerAssurance(context: Context): Assurance {
  const { user, token } = principalOf(context);
  return { viaToken: token !== undefined, addressConfirmed: user.emailConfirmedAt !== null };
}
