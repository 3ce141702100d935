import { formatDuration, formatNumber } from "../../format";
import { formatCoverage } from "../../safety/rates/coverage";
import type { Rule } from "../rule";
import { devicesInUse, electronicItems, failsAsValvesDo, isMechanical } from "./devices";

const LEAST_RATE = 5e-9;
const OTHERWISE = "If it has no moving parts, say that it is not mechanical.";

/** A device with moving parts has a rate that field data could support, and a proof test that misses something. */
export const mechanicalDevice: Rule = {
  id: "mechanical-device",
  title: "Mechanical device looks too good",
  *check({ model }, result) {
    const electronic = electronicItems(model);
    for (const { whole, part, device, name, path } of devicesInUse(result)) {
      if (!isMechanical(device, electronic)) continue;
      const { dangerousUndetected, proofTestCoverage, mechanical } = device;
      const otherwise = mechanical ? "" : ` ${OTHERWISE}`;
      if (dangerousUndetected > 0 && dangerousUndetected < LEAST_RATE) {
        yield {
          severity: "warning",
          path: path(device.item === null ? "rates" : "item"),
          message: `${name} has a dangerous undetected rate of ${formatNumber(dangerousUndetected * 1e9, 3)} FIT. Valves and actuators in the field have hundreds; so low a figure usually comes from a cycle test or a wrong unit.${otherwise}`,
          inputs: dangerousUndetected,
        };
      }
      if (proofTestCoverage < 1 || !(mechanical || failsAsValvesDo(device))) continue;
      // Where another element's test is imperfect, the author has weighed the matter.
      const weighed = part.design.overhaulInterval !== null;
      yield {
        severity: weighed || whole.demand === "high" ? "note" : "warning",
        path: path("proofTestCoverage"),
        message: `The proof test of ${name} is taken to find every failure. That of a valve or an actuator finds 60% to 95%, and the rest builds up until an overhaul.${otherwise}`,
        inputs: [dangerousUndetected, part.design.proofTestInterval],
      };
    }
  },
};

/** A failure counts as detected only if it is found and repaired within the repair time, which no periodic test does. */
export const testCreditedAsDiagnostic: Rule = {
  id: "test-credited-as-diagnostic",
  title: "Periodic test is credited as a diagnostic",
  *check({ model }, result) {
    const electronic = electronicItems(model);
    for (const { part, device, name, path } of devicesInUse(result)) {
      const { dangerousDetected, dangerousCoverage, diagnosticInterval } = device;
      const { repairTime } = part.design;
      if (dangerousDetected === 0) continue;
      if (diagnosticInterval === null ? !isMechanical(device, electronic) : diagnosticInterval <= repairTime) continue;
      const doubt =
        diagnosticInterval === null
          ? "but a mechanical device seldom has a diagnostic that runs so often. If it has, give its diagnostic interval."
          : `but its diagnostics run only every ${formatDuration(diagnosticInterval)}.`;
      yield {
        severity: "warning",
        path: path("diagnosticInterval"),
        message: `${formatCoverage(dangerousCoverage)} of the dangerous failures of ${name} count as found and repaired within ${formatDuration(repairTime)}, ${doubt} What a partial stroke or another periodic test finds is undetected: enter that test with its interval and coverage.`,
        inputs: [dangerousDetected, diagnosticInterval, repairTime],
      };
    }
  },
};
