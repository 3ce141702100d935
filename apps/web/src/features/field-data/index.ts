import { Activity, ChartSpline, ClipboardList, Plug, Upload } from "lucide-react";
import type { Feature } from "../../slots/feature";
import { onDemand } from "../../ui";

const quiet = { quiet: true };

export const fieldData: Feature = {
  projectViews: [
    {
      id: "import",
      title: "Import",
      section: "field-data",
      aliases: ["upload", "CSV", "Excel", "CMMS"],
      icon: Upload,
      permission: "EDIT",
      component: onDemand(() => import("./import/import-view").then((module) => module.ImportView)),
    },
    {
      id: "work-orders",
      title: "Assets and orders",
      section: "field-data",
      aliases: ["work orders", "asset register"],
      icon: ClipboardList,
      component: onDemand(() => import("./register/register").then((module) => module.Register)),
    },
    {
      id: "fitting",
      title: "Fitting",
      section: "field-data",
      aliases: ["Weibull analysis", "life data", "fit"],
      icon: ChartSpline,
      component: onDemand(() => import("./fitting/fitting-view").then((module) => module.FittingView)),
    },
    {
      id: "measured",
      title: "Measured and drift",
      section: "field-data",
      aliases: ["actual MTBF"],
      icon: Activity,
      badge: onDemand(() => import("./measured/drift-marks").then((module) => module.DriftCount), quiet),
      component: onDemand(() => import("./measured/measured-view").then((module) => module.MeasuredView)),
    },
  ],
  workspaceViews: [
    {
      id: "integrations",
      title: "Integrations",
      icon: Plug,
      permission: "EDIT",
      component: onDemand(() => import("./integrations/integrations-view").then((module) => module.IntegrationsView)),
    },
  ],
  overviewPanels: [onDemand(() => import("./measured/alerts").then((module) => module.DriftPanel), quiet)],
  decisionPanels: [
    onDemand(() => import("./integrations/decision-panel").then((module) => module.DecisionPanel), quiet),
  ],
  projectWidgets: [onDemand(() => import("./measured/drift-marks").then((module) => module.DriftWatcher), quiet)],
  adornments: [onDemand(() => import("./measured/drift-marks").then((module) => module.DriftMark), quiet)],
  entryPanels: [
    {
      paths: ["/parameters/*"],
      component: onDemand(() => import("./measured/alerts").then((module) => module.ParameterAlerts), quiet),
    },
  ],
  importers: [
    {
      extensions: [".csv", ".tsv", ".xlsx"],
      read: async ([file]) => (await import("./import/new-study")).studyOfFile(file),
    },
  ],
};
