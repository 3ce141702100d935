import { Activity, Calculator, ClipboardCheck, ShieldCheck, Table2, Zap } from "lucide-react";
import { onDemand } from "../../ui";
import type { Feature } from "../feature";

const WORKSHEET_KEYS = ["rate", "share", "effect", "detected", "diagnostic", "severity", "lossProbability", "ratings"];

export const safety: Feature = {
  projectViews: [
    {
      id: "rates",
      title: "Failure rates",
      group: "Safety",
      icon: Activity,
      paths: ["/model/items/*/part", "/model/items/*/conditions"],
      editsModel: true,
      component: onDemand(() => import("./rates/rates").then((module) => module.FailureRates)),
    },
    {
      id: "fmeca",
      title: "FMECA",
      group: "Safety",
      icon: Table2,
      paths: WORKSHEET_KEYS.map((key) => `/model/items/*/modes/*/${key}`),
      editsModel: true,
      component: onDemand(() => import("./fmeca/fmeca").then((module) => module.Fmeca)),
    },
    {
      id: "injection",
      title: "Fault injection",
      group: "Safety",
      icon: Zap,
      editsModel: true,
      component: onDemand(() => import("./fmeca/injection").then((module) => module.FaultInjection)),
    },
    {
      id: "sil",
      title: "Safety functions",
      group: "Safety",
      icon: ShieldCheck,
      paths: ["/model/safetyFunctions"],
      editsModel: true,
      component: onDemand(() => import("./sil/sil").then((module) => module.SafetyFunctions)),
    },
    {
      id: "calculations",
      title: "Calculations",
      group: "Safety",
      icon: Calculator,
      paths: ["/model/calculations"],
      editsModel: true,
      component: onDemand(() => import("./calculations/calculations").then((module) => module.Calculations)),
    },
    {
      id: "findings",
      title: "Audit",
      group: "Decide",
      icon: ClipboardCheck,
      paths: ["/claims"],
      component: onDemand(() => import("./audit/audit").then((module) => module.Audit)),
    },
  ],
  resultTabs: [
    {
      id: "sil",
      title: "SIL",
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
          ({ rates, work }) =>
            rates && (!work || rates.items.some(({ modes, prediction }) => modes.length > 0 || prediction)),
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
    {
      id: "audit",
      title: "Audit",
      applies: () => true,
      component: onDemand(() => import("./audit/run-audit").then((module) => module.AuditTab)),
    },
  ],
  comparisonColumns: () => import("./sil/columns").then((module) => module.silColumns),
  overviewPanels: [onDemand(() => import("./audit/run-audit").then((module) => module.OpenFindings), { quiet: true })],
};
