// A subsystem as votes over independent sources of failure. The exact solution, the generated fault tree and the
// barriers of a hazard are all built from this one description, so they cannot disagree on what a design means.
import { sum } from "../../math/sorted";
import { dangerousWhileDetected, geometricMean, isRedundant, layoutOf, pooled } from "./design";
import type { ElementDesign, SubsystemDesign } from "./result";

/** Tests at `offset`, and every `period` before and after. */
export interface Schedule {
  period: number;
  offset: number;
}

/** Undetected failures that one kind of test reveals. */
export interface Hidden extends Schedule {
  foundBy: "partial" | "proof" | "overhaul";
  rate: number;
}

/** The dangerous failures of one copy of a device, or of a common cause. */
export interface Source {
  /** Its element's place in a channel of `layoutOf`. Null for the common cause of unlike channels. */
  element: number | null;
  hidden: Hidden[];
  /** Failures that last until a repair. In 1oo2D, safe ones too, since they switch the channel out. */
  detected: number;
}

export interface Element {
  copy: Source;
  need: number;
  copies: number;
}

/** Down when any of its elements is, or while it is bypassed. */
export interface Channel {
  /** Its place in `layoutOf`. */
  place: number;
  elements: Element[];
  /** In 1oo2D, the rate of detected failures on which the switch-over fails. */
  stuckRate: number;
}

export interface SubsystemLogic {
  design: SubsystemDesign;
  /** All N. Like channels that are tested together are one object. */
  channels: Channel[];
  /** The share of the time for which each channel is bypassed. */
  bypass: number;
  /** Any of these defeats the whole subsystem. */
  common: Source[];
}

type Coverage = Pick<ElementDesign, "proofTestCoverage" | "partialTestCoverage">;

/** Splits an undetected rate by what finds it. Overhauls are never staggered. */
function hiddenOf(
  design: SubsystemDesign,
  rate: number,
  { proofTestCoverage: proof, partialTestCoverage: partial }: Coverage,
  scheduleOf: (interval: number) => Schedule,
): Hidden[] {
  const { partialTestInterval, proofTestInterval, overhaulInterval } = design;
  const hidden: Hidden[] = [{ foundBy: "proof", rate: (proof - partial) * rate, ...scheduleOf(proofTestInterval) }];
  if (partialTestInterval !== undefined && partial > 0)
    hidden.push({ foundBy: "partial", rate: partial * rate, ...scheduleOf(partialTestInterval) });
  if (overhaulInterval !== null && proof < 1)
    hidden.push({ foundBy: "overhaul", rate: (1 - proof) * rate, period: overhaulInterval, offset: 0 });
  return hidden;
}

/** The β-factor model. Any channel's test reveals a common-cause failure, so staggering shortens its interval. */
function commonCauses(design: SubsystemDesign): Source[] {
  const layout = layoutOf(design);
  const slots = design.staggered ? design.channels : 1;
  const source = (element: number | null, undetected: number, detected: number, coverage: Coverage): Source => ({
    element,
    hidden: hiddenOf(design, design.beta * undetected, coverage, (interval) => ({
      period: interval / slots,
      offset: 0,
    })),
    detected: design.betaDetected * detected,
  });
  if (layout.length === 1) {
    return layout[0].map((one, place) =>
      source(place, one.copies * one.dangerousUndetected, one.copies * dangerousWhileDetected(design, one), one),
    );
  }
  const channels = layout.map(pooled);
  const mean = (key: keyof Coverage): number => sum(channels.map((channel) => channel[key])) / channels.length;
  return [
    source(
      null,
      geometricMean(channels.map(({ dangerousUndetected }) => dangerousUndetected)),
      geometricMean(channels.map((channel) => dangerousWhileDetected(design, channel))),
      { proofTestCoverage: mean("proofTestCoverage"), partialTestCoverage: mean("partialTestCoverage") },
    ),
  ];
}

export function logicOf(design: SubsystemDesign): SubsystemLogic {
  const layout = layoutOf(design);
  const redundant = isRedundant(design);
  const alone = redundant ? 1 - design.beta : 1;
  const aloneDetected = redundant ? 1 - design.betaDetected : 1;
  const channelAt = (index: number): Channel => {
    const place = layout.length > 1 ? index : 0;
    const scheduleOf = (period: number): Schedule => ({
      period,
      offset: design.staggered ? (period * index) / design.channels : 0,
    });
    const elements = layout[place].map((one, element): Element => {
      const switchedOut = design.switchover === null ? 0 : one.safeDetected;
      const hidden = hiddenOf(design, alone * one.dangerousUndetected, one, scheduleOf);
      const detected = aloneDetected * dangerousWhileDetected(design, one) + switchedOut;
      return { copy: { element, hidden, detected }, need: one.need, copies: one.copies };
    });
    const stuckRate = (1 - (design.switchover ?? 1)) * aloneDetected * pooled(layout[place]).dangerousDetected;
    return { place, elements, stuckRate };
  };
  const first = channelAt(0);
  const alike = layout.length === 1 && !design.staggered;
  return {
    design,
    channels: Array.from({ length: design.channels }, (_, index) => (alike || index === 0 ? first : channelAt(index))),
    bypass: (design.bypassTime ?? 0) / design.proofTestInterval,
    common: redundant ? commonCauses(design) : [],
  };
}
