import type { CalculationFigures, Inputs } from "./result";

/** Permanent and design faults that go undetected, and transient ones that have an effect which goes undetected. */
export function unsafeRate(inputs: Inputs<"unsafeRate">): CalculationFigures["unsafeRate"] {
  const { permanentDetection, transientManifestation, transientDetection } = inputs;
  const [hardware, software] = [inputs.hardware, inputs.software].map(
    ({ permanent, design, transient }) =>
      (permanent + design) * (1 - permanentDetection) + transient * transientManifestation * (1 - transientDetection),
  );
  return { rate: hardware + software, hardware, software };
}
