import { acos, asin, atan, cos, cosh, exp, expm1, log, log10, pow, sin, sinh, tan, tanh } from "../../elementary";
import { anyQuantity, checked, choice, lazy, list, object, preset, required, type Spec } from "../../spec/spec";
import { repairedUnavailability, testedUnavailability } from "./unavailability";

type Operator = [least: number, most: number, apply: (values: number[], time: number) => number];

const unary = (f: (x: number) => number): Operator => [1, 1, ([x]) => f(x)];
const binary = (f: (x: number, y: number) => number | boolean): Operator => [2, 2, ([x, y]) => Number(f(x, y))];
const folded = (f: (x: number, y: number) => number): Operator => [1, Infinity, (values) => values.reduce(f)];

function periodicTest(values: number[]): number {
  const [interval, first, time] = values.slice(-3);
  const repairRate = values.length === 5 ? values[1] : Infinity;
  if (!(interval > 0) || values.some((value) => value < 0)) return Number.NaN;
  return testedUnavailability({ rate: values[0], repairRate, interval, first }, time);
}

/** Named, and with their arguments ordered, as in the Open-PSA Model Exchange Format. */
const OPERATORS = {
  time: [0, 0, (_, time) => time],
  neg: unary((x) => -x),
  add: folded((x, y) => x + y),
  sub: folded((x, y) => x - y),
  mul: folded((x, y) => x * y),
  div: folded((x, y) => x / y),
  min: folded((x, y) => Math.min(x, y)),
  max: folded((x, y) => Math.max(x, y)),
  mean: [1, Infinity, (values) => values.reduce((x, y) => x + y) / values.length],
  mod: binary((x, y) => Math.trunc(x) % Math.trunc(y)),
  pow: binary((x, y) => pow(x, y)),
  abs: unary(Math.abs),
  sqrt: unary(Math.sqrt),
  exp: unary(exp),
  log: unary(log),
  log10: unary(log10),
  ceil: unary(Math.ceil),
  floor: unary(Math.floor),
  sin: unary(sin),
  cos: unary(cos),
  tan: unary(tan),
  asin: unary(asin),
  acos: unary(acos),
  atan: unary(atan),
  sinh: unary(sinh),
  cosh: unary(cosh),
  tanh: unary(tanh),
  not: unary((x) => Number(x === 0)),
  and: [1, Infinity, (values) => Number(values.every((x) => x !== 0))],
  or: [1, Infinity, (values) => Number(values.some((x) => x !== 0))],
  eq: binary((x, y) => x === y),
  df: binary((x, y) => x !== y),
  lt: binary((x, y) => x < y),
  gt: binary((x, y) => x > y),
  leq: binary((x, y) => x <= y),
  geq: binary((x, y) => x >= y),
  ite: [3, 3, ([test, yes, no]) => (test === 0 ? no : yes)],
  exponential: binary((rate, time) => -expm1(-rate * time)),
  GLM: [4, 4, ([initial, rate, repairRate, time]) => repairedUnavailability(initial, rate, repairRate, time)],
  Weibull: [4, 4, ([scale, shape, start, time]) => -expm1(-pow(Math.max(0, time - start) / scale, shape))],
  "periodic-test": [4, 5, periodicTest],
} satisfies Record<string, Operator>;

type OperatorName = keyof typeof OPERATORS;
export type Expression = number | { op: OperatorName; of: Expression[] };

/** The least and the most arguments of an operator, or undefined if there is none of that name. */
export function operatorArity(name: string): [least: number, most: number] | undefined {
  if (!Object.hasOwn(OPERATORS, name)) return undefined;
  const [least, most] = OPERATORS[name as OperatorName];
  return [least, most];
}

export function expressionValue(expression: Expression, time: number): number {
  if (typeof expression === "number") return expression;
  const apply: Operator[2] = OPERATORS[expression.op][2];
  return apply(
    expression.of.map((argument) => expressionValue(argument, time)),
    time,
  );
}

export function dependsOnTime(expression: Expression): boolean {
  return typeof expression !== "number" && (expression.op === "time" || expression.of.some(dependsOnTime));
}

const operation = checked(
  object({
    op: required("The operator.", choice(Object.keys(OPERATORS) as OperatorName[])),
    of: preset("Its arguments.", list(lazy(() => expression)), []),
  }),
  ({ op, of }, report) => {
    const [least, most] = OPERATORS[op];
    if (of.length >= least && of.length <= most) return;
    const wanted = least === most ? least : most === Infinity ? `at least ${least}` : `${least} or ${most}`;
    report(["of"], `"${op}" has ${of.length} arguments, but takes ${wanted}.`);
  },
);

export const expression: Spec<Expression> = {
  kind: "variants",
  name: "formula",
  bare: anyQuantity(),
  variants: { op: operation },
};
