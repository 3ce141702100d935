import { ServerCog } from "lucide-react";
import type { Feature } from "../../slots/feature";
import { onDemand } from "../../ui";

export const accounts: Feature = {
  workspaceViews: [
    {
      id: "administration",
      title: "Administration",
      icon: ServerCog,
      forAdministrators: true,
      component: onDemand(() => import("./administration").then((module) => module.Administration)),
    },
  ],
  accountPanels: [
    onDemand(() => import("./second-factor").then((module) => module.SecondFactor), { quiet: true }),
    onDemand(() => import("./mail").then((module) => module.Mail), { quiet: true }),
  ],
};
