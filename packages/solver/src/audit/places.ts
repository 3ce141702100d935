import { type Block, formatPath, type Item, type Mode, type Model } from "@meantime/model";
import type { OptionResult } from "../result";
import type { SafetyFunctionResult, SubsystemResult } from "../safety/sil/result";

interface Named {
  id: string;
  name?: string;
}

export function itemPath(item: { id: string }, ...steps: string[]): string {
  return formatPath(["model", "items", item.id, ...steps]);
}

export function functionPath(whole: { id: string }, ...steps: string[]): string {
  return formatPath(["model", "safetyFunctions", whole.id, ...steps]);
}

export function subsystemPath(whole: { id: string }, part: { id: string }, ...steps: string[]): string {
  return functionPath(whole, "subsystems", part.id, ...steps);
}

export function quoted({ id, name }: Named): string {
  return `"${name ?? id}"`;
}

/** 'The mode "open" of "R1" has', or 'The modes "open" and "short" of "R1" have'. */
export function modesHave(item: Item, modes: Mode[]): string {
  const names = modes.slice(0, 3).map(quoted);
  const last = modes.length > 3 ? `${modes.length - 3} more` : names.pop();
  return modes.length === 1
    ? `The mode ${last} of ${quoted(item)} has`
    : `The modes ${names.join(", ")} and ${last} of ${quoted(item)} have`;
}

/** Each item that has modes of which `test` holds, with those modes. */
export function* itemsWithModes(model: Model, test: (mode: Mode, item: Item) => boolean): Generator<[Item, Mode[]]> {
  for (const item of model.items) {
    const modes = item.modes.filter((mode) => test(mode, item));
    if (modes.length > 0) yield [item, modes];
  }
}

/** Entries as a finding's inputs: without their names and notes, and whatever their order. */
export function unordered<T extends { id: string }>(
  entries: T[],
  weighed: (entry: T) => unknown,
): Record<string, unknown> {
  return Object.fromEntries(entries.map((entry) => [entry.id, weighed(entry)]));
}

/** All that a function's figures rest on. */
export function functionInputs({
  demand,
  route,
  target,
  tolerableHazardRate,
  targetRiskReduction,
  subsystems,
}: SafetyFunctionResult): unknown {
  const designs = unordered(subsystems, ({ design, silBySystematicCapability }) => [design, silBySystematicCapability]);
  return { demand, route, target, tolerableHazardRate, designs, ...(targetRiskReduction && { targetRiskReduction }) };
}

export function subsystemsOf({ safetyFunctions = [] }: OptionResult): [SafetyFunctionResult, SubsystemResult][] {
  return safetyFunctions.flatMap((whole) =>
    whole.subsystems.map((part): [SafetyFunctionResult, SubsystemResult] => [whole, part]),
  );
}

export function subsystemName(whole: Named, part: Named): string {
  return `${quoted(part)} of ${quoted(whole)}`;
}

/** The blocks of a diagram that can lose a member and go on. */
export function redundantBlocks(block: Block | undefined): Exclude<Block, { type: "item" }>[] {
  if (!block || block.type === "item") return [];
  return [...(block.need < block.of.length ? [block] : []), ...block.of.flatMap(redundantBlocks)];
}
