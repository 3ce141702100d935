import type { Mode } from "@meantime/model";
import { formatNumber } from "../../format";
import { binomial } from "../../math/binomial";
import { pow } from "../../math/elementary";
import { sum } from "../../math/sorted";

/** Tests that would come out so badly less often than this, were the claimed coverage true, contradict it. */
const SIGNIFICANCE = 0.05;

interface Evidence {
  /** Tests that observed something. */
  tests: number;
  /** What they contradict, and why. Empty if they support the row. */
  against: { key: "effect" | "detected"; reason: string }[];
}

/** What a mode's physical injection tests say about its claimed effect and detection. */
export function injectionEvidence({
  injectionTests = [],
  effect,
  detected,
}: Pick<Mode, "injectionTests" | "effect" | "detected">): Evidence {
  const against: Evidence["against"] = [];
  const other = injectionTests.find((test) => effect && test.effect && test.effect !== effect);
  if (other)
    against.push({
      key: "effect",
      reason: `the effect is given as ${effect}, but in the test "${other.name ?? other.id}" it was ${other.effect}`,
    });
  const tried = injectionTests.filter((test) => test.detected !== undefined).length;
  const found = injectionTests.filter((test) => test.detected).length;
  const chance = sum(
    Array.from({ length: found + 1 }, (_, n) => binomial(tried, n) * pow(detected, n) * pow(1 - detected, tried - n)),
  );
  if (found < tried && chance < SIGNIFICANCE) {
    const claim = `${formatNumber(100 * detected)}% detection is claimed`;
    against.push({
      key: "detected",
      reason: `${claim}, but the fault was found in ${found} of ${tried} ${tried === 1 ? "test" : "tests"}`,
    });
  }
  return { tests: injectionTests.filter((test) => test.effect || test.detected !== undefined).length, against };
}
