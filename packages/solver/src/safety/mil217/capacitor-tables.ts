import { type ByEnvironment, established, type PartOf, type Qualities, twoLevels } from "./tables";

interface Capacitor {
  styles: PartOf<"capacitor">["style"][];
  base: number;
  /** The voltage term is (S / s)^h + 1. */
  load: [s: number, h: number];
}

interface EarlyCapacitor extends Capacitor {
  section: string;
  /** The temperature term is exp(b × (T / rated T)^g), in kelvin. */
  heat: [b: number, g: number];
  /** πCV = a × C^b. */
  size?: [a: number, b: number, unit: "µF" | "pF"];
  quality: Qualities;
  environment: ByEnvironment;
}

/** Before Notice 2. */
// biome-ignore format: a table
export const EARLY_CAPACITORS: EarlyCapacitor[] = [
  {
    section: "10.1", styles: ["CP", "CA"], base: 0.00086, load: [0.4, 5], heat: [2.5, 18],
    size: [1.2, 0.095, "µF"], quality: twoLevels(7, 3),
    environment: [1, 2, 9, 5, 15, 6, 8, 17, 32, 22, 0.5, 12, 32, 670],
  },
  {
    section: "10.2", styles: ["CZ", "CZR"], base: 0.00115, load: [0.4, 5], heat: [2.5, 18],
    size: [1.4, 0.12, "µF"], quality: { M: 1, "mil-spec": 3, lower: 10 },
    environment: [1, 2, 9, 7, 15, 6, 8, 17, 28, 22, 0.5, 12, 32, 570],
  },
  {
    section: "10.3", styles: ["CPV", "CQ", "CQR"], base: 0.0005, load: [0.4, 5], heat: [2.5, 18],
    size: [1.6, 0.13, "µF"], quality: { ...established(10, 30), L: 3 },
    environment: [1, 2, 8, 5, 14, 4, 5, 11, 20, 20, 0.5, 11, 29, 530],
  },
  {
    section: "10.4", styles: ["CH", "CHR"], base: 0.00069, load: [0.4, 5], heat: [2.5, 18],
    size: [1.2, 0.092, "µF"], quality: { ...established(7, 20), L: 3 },
    environment: [1, 2, 8, 5, 14, 4, 6, 11, 20, 20, 0.5, 11, 29, 530],
  },
  {
    section: "10.5", styles: ["CFR"], base: 0.00099, load: [0.4, 5], heat: [2.5, 18],
    size: [1.1, 0.085, "µF"], quality: established(1, 10),
    environment: [1, 2, 10, 5, 16, 6, 11, 18, 30, 23, 0.5, 13, 34, 610],
  },
  {
    section: "10.6", styles: ["CRH"], base: 0.00055, load: [0.4, 5], heat: [2.5, 18],
    size: [1.2, 0.092, "µF"], quality: { S: 0.02, R: 0.1, P: 0.3, M: 1, "mil-spec": 1, lower: 10 },
    environment: [1, 4, 8, 5, 14, 4, 6, 13, 20, 20, 0.5, 11, 29, 530],
  },
  {
    section: "10.7", styles: ["CM", "CMR"], base: 8.6e-10, load: [0.4, 3], heat: [16, 1],
    size: [0.45, 0.14, "pF"], quality: { ...established(6, 15), T: 0.01, L: 1.5 },
    environment: [1, 2, 10, 6, 16, 5, 7, 22, 28, 23, 0.5, 13, 34, 610],
  },
  {
    section: "10.8", styles: ["CB"], base: 0.0053, load: [0.4, 3], heat: [1.2, 6.3],
    size: [0.31, 0.23, "pF"], quality: twoLevels(15, 5),
    environment: [1, 2, 10, 5, 16, 5, 7, 22, 28, 23, 0.5, 13, 34, 610],
  },
  {
    section: "10.9", styles: ["CY", "CYR"], base: 8.25e-10, load: [0.5, 4], heat: [16, 1],
    size: [0.62, 0.14, "pF"], quality: { ...established(3, 10), L: 3 },
    environment: [1, 2, 10, 6, 16, 5, 7, 22, 28, 23, 0.5, 13, 34, 610],
  },
  {
    section: "10.10", styles: ["CK", "CKR"], base: 0.0003, load: [0.3, 3], heat: [1, 1],
    size: [0.41, 0.11, "pF"], quality: { ...established(3, 10), L: 3 },
    environment: [1, 2, 9, 5, 15, 4, 4, 8, 12, 20, 0.4, 13, 34, 610],
  },
  {
    section: "10.11", styles: ["CC", "CCR", "CDR"], base: 2.6e-9, load: [0.3, 3], heat: [14.3, 1],
    size: [0.59, 0.12, "pF"], quality: established(3, 10),
    environment: [1, 2, 10, 5, 17, 4, 8, 16, 35, 24, 0.5, 13, 34, 610],
  },
  {
    section: "10.12", styles: ["CSR"], base: 0.00375, load: [0.4, 3], heat: [2.6, 9],
    size: [1, 0.12, "µF"], quality: { ...established(1.5, 10), D: 0.001, C: 0.01, B: 0.03, L: 1.5 },
    environment: [1, 2, 8, 5, 14, 4, 5, 12, 20, 24, 0.4, 11, 29, 530],
  },
  {
    section: "10.14", styles: ["CU", "CUR"], base: 0.00254, load: [0.5, 3], heat: [5.09, 5],
    size: [0.34, 0.18, "µF"], quality: established(3, 10),
    environment: [1, 2, 12, 6, 17, 10, 12, 28, 35, 27, 0.5, 14, 38, 690],
  },
  {
    section: "10.15", styles: ["CE"], base: 0.0028, load: [0.55, 3], heat: [4.09, 5.9],
    size: [0.321, 0.19, "µF"], quality: twoLevels(10, 3),
    environment: [1, 2, 12, 6, 17, 10, 12, 28, 35, 27, 0.5, 14, 38, 690],
  },
  {
    section: "10.16", styles: ["CV"], base: 0.00224, load: [0.17, 3], heat: [1.59, 10.1],
    quality: twoLevels(20, 4),
    environment: [1, 3, 13, 8, 24, 6, 10, 37, 70, 36, 0.4, 20, 52, 950],
  },
  {
    section: "10.17", styles: ["PC"], base: 7.3e-7, load: [0.33, 3], heat: [12.1, 1],
    quality: twoLevels(10, 3),
    environment: [1, 3, 12, 7, 18, 3, 4, 20, 30, 32, 0.5, 18, 46, 830],
  },
  {
    section: "10.18", styles: ["CT"], base: 0.00000192, load: [0.33, 3], heat: [10.8, 1],
    quality: twoLevels(20, 5),
    environment: [1, 3, 13, 8, 24, 6, 10, 37, 70, 36, 0.5, 20, 52, 950],
  },
  {
    section: "10.19", styles: ["CG"], base: 0.0112, load: [0.17, 3], heat: [1.59, 10.1],
    quality: twoLevels(20, 3),
    environment: [1, 3, 14, 8, 27, 10, 18, 70, 108, 40, 0.5, null, null, null],
  },
];

/** Notice 2. `energy` is the activation energy in eV, and `size` the exponent of the microfarads. */
export const CAPACITORS: (Capacitor & { energy: number; size: number })[] = [
  { styles: ["CP", "CA", "CZ", "CZR", "CH"], base: 0.00037, energy: 0.15, size: 0.09, load: [0.6, 5] },
  { styles: ["CQ", "CQR", "CHR", "CFR", "CRH"], base: 0.00051, energy: 0.15, size: 0.09, load: [0.6, 5] },
  { styles: ["CM", "CMR", "CB", "CY", "CYR"], base: 0.00076, energy: 0.35, size: 0.09, load: [0.6, 10] },
  { styles: ["CK", "CKR", "CC", "CCR"], base: 0.00099, energy: 0.35, size: 0.09, load: [0.6, 3] },
  { styles: ["CDR"], base: 0.002, energy: 0.35, size: 0.09, load: [0.6, 3] },
  { styles: ["CSR", "CL", "CLR", "CRL"], base: 0.0004, energy: 0.15, size: 0.23, load: [0.6, 17] },
  { styles: ["CWR"], base: 0.00005, energy: 0.15, size: 0.23, load: [0.6, 17] },
  { styles: ["CU", "CUR", "CE"], base: 0.00012, energy: 0.35, size: 0.23, load: [0.6, 5] },
  { styles: ["CV"], base: 0.0079, energy: 0.15, size: 0.09, load: [0.5, 3] },
  { styles: ["PC"], base: 0.006, energy: 0.35, size: 0.09, load: [0.5, 3] },
  { styles: ["CT"], base: 0.0000072, energy: 0.35, size: 0.09, load: [0.5, 3] },
  { styles: ["CG"], base: 0.006, energy: 0.15, size: 0.09, load: [0.5, 3] },
];
