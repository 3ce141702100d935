import { FolderKanban, Plus, UserRound } from "lucide-react";
import type { Feature } from "../../slots/feature";
import { onDemand } from "../../ui";
import { ProjectList } from "./project-list";

export const workspace: Feature = {
  workspaceViews: [
    { id: "projects", title: "Projects", icon: FolderKanban, shortcut: "g p", component: ProjectList },
    {
      id: "new",
      title: "New project",
      icon: Plus,
      permission: "EDIT",
      shortcut: "g n",
      component: onDemand(() => import("./new-project").then((module) => module.NewProject)),
    },
    {
      id: "account",
      title: "Account",
      icon: UserRound,
      component: onDemand(() => import("./account").then((module) => module.Account)),
    },
  ],
};
