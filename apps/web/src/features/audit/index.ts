import { ClipboardCheck } from "lucide-react";
import type { Feature } from "../../slots/feature";
import { onDemand } from "../../ui";

export const audit: Feature = {
  projectViews: [
    {
      id: "findings",
      title: "Audit",
      section: "results",
      icon: ClipboardCheck,
      aliases: ["findings", "warnings", "claims", "checks"],
      paths: ["/claims"],
      component: onDemand(() => import("./audit").then((module) => module.Audit)),
    },
  ],
  resultTabs: [
    {
      id: "audit",
      title: "Audit",
      applies: () => true,
      component: onDemand(() => import("./run-audit").then((module) => module.AuditTab)),
    },
  ],
  overviewPanels: [onDemand(() => import("./run-audit").then((module) => module.OpenFindings), { quiet: true })],
};
