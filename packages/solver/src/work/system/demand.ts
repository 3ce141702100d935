import type { Demand } from "@meantime/model";
import { sum } from "../../math/sorted";

/** What is demanded from time 0 to each time that the function is given, in the demand's unit × hours. */
export function cumulativeDemand({ peak, profile, step }: Demand): (time: number) => number {
  if (step === undefined || profile.length < 2) return (time) => peak * (profile[0] ?? 1) * time;
  const before = [0];
  for (const share of profile) before.push(before[before.length - 1] + share);
  const cycle = sum(profile);
  return (time) => {
    const steps = Math.floor(time / step);
    const place = steps % profile.length;
    const whole = ((steps - place) / profile.length) * cycle + before[place];
    return peak * (whole * step + profile[place] * (time - steps * step));
  };
}

/** Whether the demand is ever anything but the peak. */
export function hasProfile({ profile }: Demand): boolean {
  return profile.some((share) => share !== 1);
}
