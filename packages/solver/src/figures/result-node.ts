import { formatPath, idOf, isObject, type JsonObject, parsePath, type StudyDocument } from "@meantime/model";
import { type Description, type FigureDescription, type Names, titleOf } from "../description/terms";
import type { Estimate } from "../estimate";
import type { OptionResult, StudyResult } from "../result";
import { StudyNames } from "./names";
import { OPTION_RESULT, STUDY_RESULT } from "./result-description";

export type FigureNode = ResultNode & { description: FigureDescription };

/**
 * A place in a result, with its description, its value and its name for people. It can be followed without a
 * result too, which gives the words for a requirement's path. Runs that were stored by an earlier release lack keys,
 * whose value is then undefined.
 */
export class ResultNode {
  private made: Map<string, string> | undefined;

  private constructor(
    readonly description: Description,
    readonly value: unknown,
    readonly names: StudyNames,
    readonly parent?: ResultNode,
    /** Its key, or in a list its id or position. */
    readonly step = "",
  ) {}

  /** The root of a claim's path. Without the study, entries go by the names that the result holds, or else by id. */
  static ofStudy(result: Partial<StudyResult> | undefined, study?: StudyDocument): ResultNode {
    return new ResultNode(STUDY_RESULT, result, new StudyNames(study && (() => study)));
  }

  /** The root of a requirement's path. */
  static ofOption(option: Partial<OptionResult> | undefined, study?: StudyDocument): ResultNode {
    const names = new StudyNames(study && (() => study));
    return new ResultNode(OPTION_RESULT, option, option?.id === undefined ? names : names.ofOption(option.id));
  }

  get path(): string {
    return this.parent ? this.parent.path + formatPath([this.step]) : "";
  }

  private get isEntry(): boolean {
    return this.parent?.description.kind === "list";
  }

  private get isOption(): boolean {
    return this.description === OPTION_RESULT;
  }

  private childWith(step: string, value: unknown): ResultNode | undefined {
    const { description, names } = this;
    if (description.kind === "list") {
      const scope = description.of === OPTION_RESULT ? names.ofOption(step) : names;
      return new ResultNode(description.of, value, scope, this, step);
    }
    if (description.kind !== "group" || !Object.hasOwn(description.fields, step)) return undefined;
    return new ResultNode(description.fields[step], value, names, this, step);
  }

  child(step: string): ResultNode | undefined {
    const { value } = this;
    if (!Array.isArray(value)) return this.childWith(step, isObject(value) ? value[step] : undefined);
    return this.childWith(
      step,
      value.find((entry, position) => (idOf(entry) ?? String(position)) === step),
    );
  }

  /** Undefined where nothing is described. `/value` after an estimate gives that estimate. */
  at(path: string): ResultNode | undefined {
    if (path !== "" && !path.startsWith("/")) return undefined;
    return parsePath(path).reduce<ResultNode | undefined>(
      (node, step) => (node?.isFigure() && step === "value" ? node : node?.child(step)),
      this,
    );
  }

  /** A group's keys, whether it has them or not, or a list's entries. */
  children(): ResultNode[] {
    const { description, value } = this;
    if (description.kind === "group") return Object.keys(description.fields).flatMap((key) => this.child(key) ?? []);
    if (!Array.isArray(value)) return [];
    return value.flatMap((entry, position) => this.childWith(idOf(entry) ?? String(position), entry) ?? []);
  }

  /** The entry of the study that the nearest entry around this place stands for. */
  private get studyEntry(): JsonObject | undefined {
    const { parent } = this;
    if (parent?.description.kind !== "list") return parent?.studyEntry;
    return parent.names.find(parent.description.names, this.step, parent.studyEntry).entry ?? parent.studyEntry;
  }

  private nameOf(names: Names | undefined, id: string): string {
    const inStudy = (list: Names | undefined, each: string): string =>
      this.names.find(list, each, this.studyEntry).name;
    // Only ids that refer to the study can be the solver's own additions to it.
    for (let node: ResultNode | undefined = this; node && Array.isArray(names); node = node.parent) {
      if (node.description.kind !== "group" || !node.description.madeNames || node.value == null) continue;
      node.made ??= new Map(node.description.madeNames(node.value as never, inStudy));
      return node.made.get(id) ?? inStudy(names, id);
    }
    return inStudy(names, id);
  }

  /** An entry's name, or else the label with the papers' term beside it. */
  get name(): string {
    const { parent, value, step } = this;
    if (parent?.description.kind !== "list") return titleOf(this.description);
    if (this.description.kind !== "group") return `${parent.description.label} ${Number(step) + 1}`;
    if (isObject(value) && typeof value.name === "string") return value.name;
    return parent.nameOf(parent.description.names, step);
  }

  /** Text for people: an id or a keyword by its name. */
  get text(): string {
    const { description, value } = this;
    if (description.kind !== "text" || typeof value !== "string") return "";
    return this.nameOf(description.names, value);
  }

  /** Names that tell this place from the others: "As is", "Pump P-101", "Failures". */
  get words(): string[] {
    const words = this.parent ? [this.name] : [];
    for (let node = this.parent; node?.parent; node = node.parent) {
      const { description, parent } = node;
      const isTelling = description.kind === "group" && !description.detail && !parent.isOption && parent.parent;
      if (node.isEntry || isTelling) words.unshift(node.name);
    }
    return words;
  }

  /** "Pump P-101: Failures". */
  get label(): string {
    return this.words.join(": ");
  }

  isFigure(): this is FigureNode {
    return this.description.kind === "figure";
  }

  /** A figure's value in the result's own unit. A flag is 1 or 0, and an infinite value is infinite. */
  get estimate(): Estimate | undefined {
    const { value } = this;
    if (isObject(value) && typeof value.value === "number") return value as unknown as Estimate;
    const isNumber = typeof value === "number" || typeof value === "boolean" || value === "Infinity";
    const errorKey = this.description.kind === "figure" && this.description.errorIn;
    const error = errorKey ? this.parent?.child(errorKey)?.value : 0;
    return isNumber ? { value: Number(value), error: Number(error ?? 0) } : undefined;
  }

  /** Whether it has a value, and something to say here. */
  get applies(): boolean {
    return this.value != null && (this.description.when?.(this.parent?.value as never) ?? true);
  }

  /** Whether it is one of the figures by which an option is judged, and not that of a part of something. */
  get isHeadline(): boolean {
    let entries = 0;
    for (let node = this.parent; node && !node.isOption; node = node.parent) entries += Number(node.isEntry);
    return this.description.shown === "headline" && entries <= 1;
  }

  /** Every figure at or below this place that the result holds. Series and examples are left out unless asked for. */
  *figures({ detail = false } = {}): Generator<FigureNode> {
    if (this.value === undefined) return;
    if (this.isFigure()) yield this;
    const { description } = this as ResultNode;
    if ("detail" in description && description.detail && !detail) return;
    for (const child of (this as ResultNode).children()) yield* child.figures({ detail });
  }

  /** The same for headlines alone, without walking through long lists that have none. */
  *headlines(): Generator<FigureNode> {
    if (this.value == null || !hasHeadline(this.description)) return;
    if (this.isHeadline && this.isFigure()) yield this;
    for (const child of (this as ResultNode).children()) yield* child.headlines();
  }
}

function hasHeadline(description: Description): boolean {
  if (description.kind === "list") return hasHeadline(description.of);
  if (description.kind === "group") return Object.values(description.fields).some(hasHeadline);
  return description.shown === "headline";
}
