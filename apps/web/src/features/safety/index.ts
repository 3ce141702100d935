import { Activity, Calculator, ShieldCheck, Table2, Zap } from "lucide-react";
import type { Feature } from "../../slots/feature";
import { onDemand } from "../../ui";

const WORKSHEET_KEYS = ["rate", "share", "effect", "detected", "diagnostic", "severity", "lossProbability", "ratings"];

export const safety: Feature = {
  projectViews: [
    {
      id: "rates",
      title: "Failure rates",
      section: "safety",
      aliases: ["MIL-HDBK-217F", "lambda", "FIT"],
      offer: "Roll failure rates up the asset hierarchy, or predict them from a handbook.",
      usedAt: ["/model/items/*/part", "/model/items/*/modes/*/effect"],
      icon: Activity,
      paths: ["/model/items/*/part", "/model/items/*/conditions"],
      editsModel: true,
      component: onDemand(() => import("./rates/rates").then((module) => module.FailureRates)),
    },
    {
      id: "fmeca",
      title: "FMECA",
      section: "safety",
      aliases: ["FMEA", "FMEDA", "criticality", "RPN"],
      offer: "List how each item fails and what follows, and rank the modes by criticality.",
      usedAt: ["effect", "severity", "ratings"].map((key) => `/model/items/*/modes/*/${key}`),
      icon: Table2,
      paths: WORKSHEET_KEYS.map((key) => `/model/items/*/modes/*/${key}`),
      editsModel: true,
      component: onDemand(() => import("./fmeca/fmeca").then((module) => module.Fmeca)),
    },
    {
      id: "injection",
      title: "Fault injection",
      section: "safety",
      aliases: ["what if it fails"],
      offer: "Force items or failure modes to fail, and see which functions are lost.",
      usedAt: ["/model/items/*/modes/*/detected"],
      icon: Zap,
      editsModel: true,
      component: onDemand(() => import("./fmeca/injection").then((module) => module.FaultInjection)),
    },
    {
      id: "sil",
      title: "Safety functions",
      section: "safety",
      aliases: ["SIL", "SIF", "PFD", "IEC 61508", "IEC 61511"],
      offer: "Verify the PFD, PFH and SIL of a safety instrumented function.",
      icon: ShieldCheck,
      paths: ["/model/safetyFunctions"],
      editsModel: true,
      component: onDemand(() => import("./sil/sil").then((module) => module.SafetyFunctions)),
    },
    {
      id: "calculations",
      title: "Calculations",
      section: "safety",
      aliases: ["burn-in", "spares", "replacement age"],
      offer: "Answer a single question: spares to hold, burn-in, the best inspection interval or replacement age.",
      icon: Calculator,
      paths: ["/model/calculations"],
      editsModel: true,
      component: onDemand(() => import("./calculations/calculations").then((module) => module.Calculations)),
    },
  ],
  resultTabs: [
    {
      id: "sil",
      title: "SIL",
      aliases: ["safetyFunctions"],
      perOption: true,
      applies: ({ options }) => options.some(({ safetyFunctions }) => safetyFunctions),
      component: onDemand(() => import("./sil/sil").then((module) => module.SilTab)),
    },
    {
      id: "rates",
      title: "Failure rates",
      perOption: true,
      applies: ({ options }) =>
        options.some(
          // Beside availability, a bare list of mean rates says nothing new.
          ({ rates, work }) =>
            rates &&
            (!work ||
              rates.system.total !== rates.system.dangerousUndetected ||
              rates.items.some(({ prediction }) => prediction)),
        ),
      component: onDemand(() => import("./rates/rates").then((module) => module.RatesTab)),
    },
    {
      id: "calculations",
      title: "Calculations",
      perOption: true,
      applies: ({ options }) => options.some(({ calculations }) => calculations),
      component: onDemand(() => import("./calculations/calculations").then((module) => module.CalculationsTab)),
    },
  ],
};
