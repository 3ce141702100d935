import { NO, type Vocabulary, YES } from "../tables/vocabulary";

export const TALLIES = ["safeDetected", "safeUndetected", "dangerousDetected", "dangerousUndetected"] as const;
type Tally = (typeof TALLIES)[number];

export const EFFECT: Vocabulary<"safe" | "dangerous" | "none" | Tally> = {
  safe: ["Safe", "s,fail safe,safe failure,sicher"],
  dangerous: ["Dangerous", "d,dang,danger,unsafe,hazardous,fail dangerous,dangerous failure,gefahrlich"],
  none: ["No effect", "ne,no part,np,don't care,no impact,not safety related"],
  safeDetected: ["Safe, detected", "sd,safe det"],
  safeUndetected: ["Safe, undetected", "su,safe undet"],
  dangerousDetected: ["Dangerous, detected", "dd,dang det,dangerous det"],
  dangerousUndetected: ["Dangerous, undetected", "du,dang undet,dangerous undet"],
};

export const DETECTED: Vocabulary<"yes" | "no"> = {
  yes: ["Detected", `${YES},d,det,detectable,revealed`],
  no: ["Not detected", `${NO},u,nd,undet,undetected,undetectable,unrevealed,none`],
};

export const SEVERITY_CLASS: Vocabulary<"1" | "2" | "3" | "4"> = {
  1: ["I Catastrophic", "i,catastrophic,category i,class i"],
  2: ["II Critical", "ii,critical,category ii,class ii"],
  3: ["III Marginal", "iii,marginal,category iii,class iii"],
  4: ["IV Minor", "iv,minor,negligible,category iv,class iv"],
};

/** Letters and words run in either direction, so each one is asked about. */
export const RATING: Vocabulary<string> = Object.fromEntries(
  Array.from({ length: 10 }, (_, index) => [
    index + 1,
    [`${index + 1}${index === 0 ? " (best)" : index === 9 ? " (worst)" : ""}`, ""],
  ]),
);
