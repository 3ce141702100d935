import { type Bands, type ByEnvironment, established, type PartOf, type Qualities, twoLevels } from "./tables";

export type ResistorStyle = PartOf<"resistor" | "resistor-variable">["style"] | "RZ" | "RTH";

/** λb = base × exp(b × (T / t)^g) × exp((S / s × (T / 273)^j)^h), with T in kelvin. */
interface EarlyResistor {
  section: string;
  styles: ResistorStyle[];
  base: number;
  heat: [b: number, t: number, g: number];
  load: [s: number, j: number, h: number];
  resistance: Bands;
  voltage?: Bands;
  quality: Qualities;
  environment: ByEnvironment;
}

// biome-ignore format: a table
const WIREWOUND_VOLTAGE: Bands = [[0.1, 1.1], [0.2, 1.05], [0.6, 1], [0.7, 1.1], [0.8, 1.22], [0.9, 1.4], [1, 2]];
// biome-ignore format: a table
const FILM_VOLTAGE: Bands = [[0.8, 1], [0.9, 1.05], [1, 1.2]];

/** Before Notice 2. */
// biome-ignore format: a table
export const EARLY_RESISTORS: EarlyResistor[] = [
  {
    section: "9.1", styles: ["RC", "RCR"], base: 4.5e-9, heat: [12, 343, 1], load: [0.6, 1, 1],
    resistance: [[100000, 1], [1000000, 1.1], [10000000, 1.6], [Infinity, 2.5]],
    quality: established(5, 15),
    environment: [1, 3, 8, 5, 13, 4, 5, 7, 11, 19, 0.5, 11, 27, 490],
  },
  {
    section: "9.2", styles: ["RL", "RLR"], base: 0.000325, heat: [1, 343, 3], load: [1, 1, 1],
    resistance: [[100000, 1], [1000000, 1.1], [10000000, 1.6], [Infinity, 2.5]],
    quality: established(5, 15),
    environment: [1, 2, 8, 4, 14, 4, 8, 10, 18, 19, 0.2, 10, 28, 510],
  },
  {
    section: "9.2", styles: ["RN", "RNR"], base: 0.00005, heat: [3.5, 398, 1], load: [1, 1, 1],
    resistance: [[100000, 1], [1000000, 1.1], [10000000, 1.6], [Infinity, 2.5]],
    quality: established(5, 15),
    environment: [1, 2, 8, 4, 14, 4, 8, 10, 18, 19, 0.2, 10, 28, 510],
  },
  {
    section: "9.3", styles: ["RD"], base: 0.00733, heat: [0.202, 298, 2.6], load: [1.45, 0.89, 1.3],
    resistance: [[100, 1], [100000, 1.2], [1000000, 1.3], [Infinity, 3.5]],
    quality: twoLevels(3),
    environment: [1, 2, 10, 5, 17, 6, 8, 14, 18, 25, 0.5, 14, 36, 660],
  },
  {
    section: "9.5", styles: ["RB", "RBR"], base: 0.0031, heat: [1, 398, 10], load: [1, 1, 1.5],
    resistance: [[10000, 1], [100000, 1.7], [1000000, 3], [Infinity, 5]],
    quality: established(5, 15),
    environment: [1, 2, 11, 5, 18, 15, 18, 28, 35, 27, 0.8, 14, 38, 610],
  },
  {
    section: "9.9", styles: ["RT", "RTR"], base: 0.0062, heat: [1, 358, 5], load: [1, 1, 1],
    resistance: [[2000, 1], [5000, 1.4], [Infinity, 2]], voltage: WIREWOUND_VOLTAGE,
    quality: { S: 0.02, R: 0.06, P: 0.2, M: 0.6, "mil-spec": 3, lower: 10 },
    environment: [1, 2, 12, 6, 20, 5, 8, 9, 15, 33, 0.5, 18, 48, 870],
  },
  {
    section: "9.11", styles: ["RA", "RK"], base: 0.0398, heat: [0.514, 313, 5.28], load: [1.44, 4.46, 1],
    resistance: [[2000, 1], [5000, 1.4], [Infinity, 2]], voltage: WIREWOUND_VOLTAGE,
    quality: twoLevels(4, 2),
    environment: [1, 2, 16, 7, 28, 8, 12, null, null, 38, 0.5, null, null, null],
  },
  {
    section: "9.13", styles: ["RJ", "RJR"], base: 0.019, heat: [0.445, 358, 7.3], load: [2.69, 2.46, 1],
    resistance: [[50000, 1], [100000, 1.1], [200000, 1.2], [500000, 1.4], [Infinity, 1.8]], voltage: FILM_VOLTAGE,
    quality: { S: 0.02, R: 0.06, P: 0.2, M: 0.6, "mil-spec": 3, lower: 10 },
    environment: [1, 3, 14, 6, 24, 5, 7, 12, 18, 39, 0.5, 22, 57, 1000],
  },
  {
    section: "9.14", styles: ["RV"], base: 0.0246, heat: [0.459, 343, 9.3], load: [2.32, 5.3, 1],
    resistance: [[50000, 1], [100000, 1.1], [200000, 1.2], [500000, 1.4], [Infinity, 1.8]], voltage: FILM_VOLTAGE,
    quality: twoLevels(5, 2.5),
    environment: [1, 2, 19, 8, 29, 40, 65, 48, 78, 46, 0.5, 25, 66, 1200],
  },
  {
    section: "9.15", styles: ["RQ", "RVC"], base: 0.018, heat: [1, 343, 7.4], load: [2.55, 3.6, 1],
    resistance: [[10000, 1], [50000, 1.1], [200000, 1.2], [1000000, 1.4], [Infinity, 1.8]], voltage: FILM_VOLTAGE,
    quality: twoLevels(4, 2),
    environment: [1, 3, 14, 7, 24, 6, 12, 20, 30, 39, 0.5, 22, 57, 1000],
  },
];

/** πS = a × exp(b × S). */
type StressCurve = [a: number, b: number];
const GENTLE: StressCurve = [0.71, 1.1];
const STEEP: StressCurve = [0.54, 2.04];

/** Notice 2. `energy` is the activation energy, in eV. */
export const RESISTORS: { styles: ResistorStyle[]; base: number; energy: number; stress?: StressCurve }[] = [
  { styles: ["RC", "RCR"], base: 0.0017, energy: 0.2, stress: STEEP },
  { styles: ["RL", "RLR", "RN", "RNR", "RM", "RJ", "RJR", "RV"], base: 0.0037, energy: 0.08, stress: GENTLE },
  { styles: ["RD"], base: 0.0037, energy: 0, stress: GENTLE },
  { styles: ["RQ", "RVC"], base: 0.0037, energy: 0.2, stress: GENTLE },
  { styles: ["RB", "RBR", "RT", "RTR", "RR", "RP"], base: 0.0024, energy: 0.08, stress: GENTLE },
  { styles: ["RW", "RWR", "RE", "RER"], base: 0.0024, energy: 0.08, stress: STEEP },
  { styles: ["RA", "RK"], base: 0.0024, energy: 0.2, stress: GENTLE },
  { styles: ["RZ"], base: 0.0019, energy: 0.2 },
  { styles: ["RTH"], base: 0.0019, energy: 0 },
];
