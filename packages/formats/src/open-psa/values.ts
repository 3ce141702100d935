import {
  dependsOnTime,
  type Expression,
  expressionValue,
  freeId,
  type JsonObject,
  operatorArity,
} from "@meantime/model";
import { type Definition, type Definitions, heading } from "./definitions";
import { deviateOf } from "./deviates";
import { attribute, booleanOf, type Element, misplaced, onlyChild, refuse } from "./xml";

/** A formula as a study writes it: a number, a `$parameter`, or an operation. */
export type Formula = number | string | { op: string; of?: Formula[] };

/** Answers the tests that an expression in an event tree can make of its path. */
export type PathTest = (test: Element) => boolean;

const LARGEST = 2000;
const DEEPEST = 60;
/** The format gives units but does not say whether they convert, and programs differ. */
const AMBIGUOUS_UNITS = ["years", "years-1", "fit"];

export const isPlain = (formula: Formula): formula is number | string => typeof formula !== "object";
export const isTime = (formula: Formula | undefined): boolean => typeof formula === "object" && formula.op === "time";

/** Turns expressions into formulas, and gathers the study's parameters. Derived parameters are written out where used. */
export class Values {
  readonly parameters = new Map<string, JsonObject>();
  /** Parameters whose value was put in where a study takes no formula. */
  readonly folded = new Set<string>();
  private readonly formulas = new Map<Definition, Formula>();
  private readonly sizes = new WeakMap<object, [size: number, depth: number]>();
  private readonly inline = new Map<Element, Formula>();
  private readonly open: Definition[] = [];

  constructor(private readonly definitions: Definitions) {
    for (const definition of definitions.parameters.byId.values()) this.parameter(definition);
  }

  /** `owner` names the parameter that a deviate outside any becomes. */
  formula(element: Element, scope: string, owner: string, test?: PathTest): Formula {
    const { tag, children } = element;
    this.checkUnit(element);
    const inner = (child: Element): Formula => this.formula(child, scope, owner, test);
    switch (tag) {
      case "float":
      case "int": {
        const text = attribute(element, "value");
        const value = /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
        return Number.isFinite(value)
          ? value
          : refuse(element, `"${text}" is not a number.`, "Write it as 0.001 or 1e-3.");
      }
      case "bool":
        return Number(booleanOf(element));
      case "pi":
        return Math.PI;
      case "system-mission-time":
        return { op: "time" };
      case "parameter":
        return this.parameter(this.definitions.parameters.find(element, scope));
      case "test-initiating-event":
      case "test-functional-event":
        return test
          ? Number(test(element))
          : refuse(element, `<${tag}> is supported only in an event tree's own expressions.`);
      case "switch":
        return children
          .slice(0, -1)
          .reduceRight(
            (otherwise, choice) =>
              choice.tag === "case"
                ? this.operation(choice, "ite", [...choice.children.map(inner), otherwise])
                : misplaced(choice),
            inner(children.at(-1) ?? misplaced(element)),
          );
    }
    if (operatorArity(tag)) return this.operation(element, tag, children.map(inner));
    if (!tag.endsWith("-deviate") && tag !== "histogram") return misplaced(element);
    const formula = this.inline.get(element) ?? this.deviate(element, scope, { id: this.freeId(`${owner}-value`) });
    this.inline.set(element, formula);
    return formula;
  }

  /** The value of an expression in a place that takes only a number. */
  constant(element: Element, scope: string, test?: PathTest): number {
    const resolve = (formula: Formula): Expression => {
      if (typeof formula === "number") return formula;
      if (typeof formula === "object") return { op: formula.op, of: (formula.of ?? []).map(resolve) } as Expression;
      const { value, uncertainty } = this.parameters.get(formula.slice(1)) ?? {};
      if (uncertainty)
        refuse(element, `A random deviate inside this <${element.tag}> is not supported.`, "Give it a constant.");
      this.folded.add(formula.slice(1));
      return Number(value);
    };
    const expression = resolve(this.formula(element, scope, "deviate", test));
    if (dependsOnTime(expression))
      refuse(element, `<system-mission-time> inside this <${element.tag}> is not supported.`);
    const value = expressionValue(expression, 0);
    return Number.isFinite(value) ? value : refuse(element, `This expression gives ${value}.`);
  }

  private checkUnit(element: Element): void {
    const { unit = "" } = element.attributes;
    if (AMBIGUOUS_UNITS.includes(unit))
      refuse(
        element,
        `The unit "${unit}" is not supported: programs differ on whether it converts the value.`,
        "Give the value in hours or hours-1.",
      );
  }

  private freeId(wanted: string): string {
    return freeId(wanted, (id) => this.parameters.has(id) || this.definitions.parameters.byId.has(id));
  }

  private operation(element: Element, op: string, of: Formula[]): Formula {
    const [least, most] = operatorArity(op) ?? [0, 0];
    if (of.length < least || of.length > most)
      refuse(element, `<${element.tag}> with ${element.children.length} arguments is not supported.`);
    const measures = of.map((part) => (typeof part === "object" && this.sizes.get(part)) || [1, 0]);
    const size = measures.reduce((total, [count]) => total + count, 1);
    const depth = measures.reduce((deepest, [, levels]) => Math.max(deepest, levels), 0) + 1;
    if (size > LARGEST || depth > DEEPEST)
      refuse(
        element,
        `With its parameters put in, this expression passes the limit of ${LARGEST} terms or ${DEEPEST} levels.`,
      );
    const formula = { op, of };
    this.sizes.set(formula, [size, depth]);
    return formula;
  }

  private deviate(element: Element, scope: string, entry: JsonObject): Formula {
    const add = (head: JsonObject, value: number, uncertainty: JsonObject): string => {
      this.parameters.set(String(head.id), { ...head, value, uncertainty });
      return `$${head.id}`;
    };
    const leaves = element.children.flatMap((child) => (child.tag === "bin" ? child.children : [child]));
    const numbers = leaves.map((leaf) => this.constant(leaf, scope));
    if (element.tag !== "beta-deviate") return add(entry, ...deviateOf(element, numbers));
    if (numbers.length !== 2 || !numbers.every((shape) => shape > 0))
      refuse(element, "<beta-deviate> takes two positive numbers.");
    // X / (X + Y) of two gamma variables has a beta distribution.
    const [x, y] = numbers.map((shape, index) =>
      add({ ...entry, id: this.freeId(`${entry.id}-${["alpha", "beta"][index]}`) }, shape, {
        type: "gamma",
        shape,
        scale: 1,
      }),
    );
    return { op: "div", of: [x, { op: "add", of: [x, y] }] };
  }

  private parameter(definition: Definition): Formula {
    const known = this.formulas.get(definition);
    if (known !== undefined) return known;
    const { id, element, scope } = definition;
    this.checkUnit(element);
    if (this.open.includes(definition))
      refuse(
        element,
        `These parameters use each other in a loop: ${[...this.open.slice(this.open.indexOf(definition)), definition].map((one) => one.id).join(" → ")}.`,
      );
    if (this.open.push(definition) > DEEPEST)
      refuse(element, `Parameters build on each other past the limit of ${DEEPEST} levels.`);
    const body = onlyChild(element);
    const source = element.facts?.get("source");
    const entry = { ...heading(definition, "source"), ...(source && { source }) };
    const isDeviate = body.tag.endsWith("-deviate") || body.tag === "histogram";
    let formula = isDeviate ? this.deviate(body, scope, entry) : this.formula(body, scope, id);
    if (typeof formula === "object" && isArithmetic(formula)) formula = this.constant(body, scope);
    if (typeof formula === "number") {
      this.parameters.set(id, { ...entry, value: formula });
      formula = `$${id}`;
    }
    this.open.pop();
    this.formulas.set(definition, formula);
    return formula;
  }
}

/** True if it holds nothing but numbers. */
function isArithmetic(formula: Formula): boolean {
  return (
    typeof formula === "number" ||
    (typeof formula === "object" && !isTime(formula) && (formula.of ?? []).every(isArithmetic))
  );
}
