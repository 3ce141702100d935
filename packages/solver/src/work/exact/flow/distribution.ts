/** Flows as shares of the peak demand, in ascending order, each with its probability. */
export interface FlowList {
  flows: number[];
  masses: number[];
}

/** What a block can carry at one instant. The list is of the cases in which it is up, where it may still carry 0. */
export interface FlowDistribution extends FlowList {
  down: number;
}

/** An outcome less likely than this is dropped, which keeps the lists of large fleets short. */
export const NEGLIGIBLE = 1e-40;
/** Flows this close are one flow, whatever rounding did to their sums. */
const SAME_FLOW = 1e-12;

export const NO_OUTCOMES: FlowList = { flows: [], masses: [] };

/** Adds an outcome that is no lower than those in the list. */
export function append({ flows, masses }: FlowList, flow: number, mass: number): void {
  if (!(mass > NEGLIGIBLE)) return;
  if (flows.length > 0 && flow - flows[flows.length - 1] <= SAME_FLOW) masses[masses.length - 1] += mass;
  else {
    flows.push(flow);
    masses.push(mass);
  }
}

/** The outcomes of `a`, and those of `b` raised by `shift` up to the peak and weighted. */
export function merged(a: FlowList, b: FlowList, shift: number, weight: number): FlowList {
  const list: FlowList = { flows: [], masses: [] };
  let next = 0;
  for (let place = 0; place < b.flows.length; place++) {
    const flow = Math.min(1, b.flows[place] + shift);
    for (; next < a.flows.length && a.flows[next] <= flow; next++) append(list, a.flows[next], a.masses[next]);
    append(list, flow, weight * b.masses[place]);
  }
  for (; next < a.flows.length; next++) append(list, a.flows[next], a.masses[next]);
  return list;
}

/** The lesser flow of two independent blocks. From the top down, so that no probability is subtracted. */
export function inSeries(a: FlowDistribution, b: FlowDistribution): FlowDistribution {
  const flows: number[] = [];
  const masses: number[] = [];
  let aAbove = 0;
  let bAbove = 0;
  for (let i = a.flows.length - 1, j = b.flows.length - 1; i >= 0 || j >= 0; ) {
    const flow = Math.max(i < 0 ? 0 : a.flows[i], j < 0 ? 0 : b.flows[j]);
    const aHere = i >= 0 && a.flows[i] === flow ? a.masses[i--] : 0;
    const bHere = j >= 0 && b.flows[j] === flow ? b.masses[j--] : 0;
    const mass = aHere * (bHere + bAbove) + bHere * aAbove;
    aAbove += aHere;
    bAbove += bHere;
    if (!(mass > NEGLIGIBLE)) continue;
    flows.push(flow);
    masses.push(mass);
  }
  return { down: a.down + aAbove * b.down, flows: flows.reverse(), masses: masses.reverse() };
}
