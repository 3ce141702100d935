import { isObject } from "@meantime/model";
import type { Unit } from "../../description/units";
import type { Estimate } from "../../estimate";
import { ResultNode } from "../../figures/result-node";
import { hypot } from "../../math/elementary";
import type { OptionResult } from "../../result";

type Figures = Map<string, Estimate & { unit: Unit; isEstimate: boolean }>;

/** Every figure of an option by its path. With `detail`, the curves and the years too. */
export function figuresIn(option: Partial<OptionResult>, detail = false): Figures {
  const figures: Figures = new Map();
  for (const node of ResultNode.ofOption(option).figures({ detail })) {
    // A point of a curve holds its value and its error as two figures.
    const whole = node.parent?.estimate && ["value", "error"].includes(node.step) ? node.parent : node;
    if (whole.estimate && !node.path.startsWith("/work/sampleHistory") && node.step !== "error")
      figures.set(whole.path, { ...whole.estimate, unit: node.description.unit, isEstimate: isObject(whole.value) });
  }
  return figures;
}

interface Room {
  /** So many of the two figures' joint standard errors. */
  errors?: number;
  /** And this share of their size. */
  share?: number;
  /** And this much, for what a simulation may not have seen. */
  unseen?: (path: string, size: number) => number;
}

/** The figures that are further apart than there is room for, in words. One that is not listed counts as 0. */
export function differences(a: Figures, b: Figures, { errors = 0, share = 0, unseen }: Room = {}): string[] {
  const none = { value: 0, error: 0 };
  return [...new Set([...a.keys(), ...b.keys()])].flatMap((path) => {
    const x = a.get(path) ?? none;
    const y = b.get(path) ?? none;
    const size = Math.max(Math.abs(x.value), Math.abs(y.value));
    const room = errors * hypot(x.error, y.error) + share * size + (unseen?.(path, size) ?? 0);
    const agree = x.value === y.value || (size < Infinity && Math.abs(x.value - y.value) <= room);
    return agree ? [] : [`${path}: ${x.value} ± ${x.error} against ${y.value} ± ${y.error}`];
  });
}

export function only(figures: Figures, keeps: (path: string, figure: { isEstimate: boolean }) => boolean): Figures {
  return new Map([...figures].filter(([path, figure]) => keeps(path, figure)));
}

/** Room for simulations of so many histories on different luck. What none showed may still befall a few in as many. */
export function roomForLuck(histories: number, horizon: number, peak = 1): Room {
  const scaleOf = (path: string): number =>
    /Production$/.test(path) ? horizon * peak : /Hours$/.test(path) ? horizon : 1;
  return {
    errors: 5,
    unseen: (path, size) =>
      (5 * Math.max(size, scaleOf(path) * (/(Hours|Production)$/.test(path) ? 0.1 : 1))) / histories,
  };
}
