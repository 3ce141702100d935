import type { Check } from "../check";

/** Without a repair, the first spurious trip would stop the plant for good. */
const tripsAreRestarted: Check = ({ items }, report) => {
  for (const { id, spuriousTripsOf, repair } of items) {
    if (spuriousTripsOf !== undefined && !repair)
      report(
        ["items", id, "repair"],
        "Nothing restarts the plant after a spurious trip.",
        "Give the time that it takes.",
      );
  }
};

export const safetyChecks: Check[] = [tripsAreRestarted];
