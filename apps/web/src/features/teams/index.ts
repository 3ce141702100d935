import { Gavel, GitBranch, History, Inbox, Library, MessagesSquare, Pin, Scale, ScrollText, Users } from "lucide-react";
import type { Feature } from "../../slots/feature";
import { onDemand } from "../../ui";

const quiet = { quiet: true };

export const teams: Feature = {
  projectViews: [
    {
      id: "decisions",
      title: "Decisions",
      section: "decisions",
      aliases: ["approval"],
      icon: Gavel,
      component: onDemand(() => import("./decisions/project-decisions").then((module) => module.ProjectDecisions)),
    },
    {
      id: "drafts",
      title: "Drafts",
      section: "decisions",
      icon: GitBranch,
      component: onDemand(() => import("./drafts/drafts").then((module) => module.Drafts)),
    },
    {
      id: "history",
      title: "History",
      section: "decisions",
      aliases: ["versions"],
      icon: History,
      component: onDemand(() => import("./history/history").then((module) => module.History)),
    },
    {
      id: "comments",
      title: "Comments",
      section: "decisions",
      icon: MessagesSquare,
      component: onDemand(() => import("./comments/comment-views").then((module) => module.ProjectComments)),
    },
    {
      id: "rules",
      title: "Rules and access",
      section: "decisions",
      aliases: ["protected main line", "restrict", "delete the project"],
      icon: Scale,
      component: onDemand(() => import("./rules/rules").then((module) => module.Rules)),
    },
    {
      id: "pins",
      title: "Pinned parameters",
      section: "basis",
      aliases: ["library"],
      icon: Pin,
      component: onDemand(() => import("./library/pins").then((module) => module.Pins)),
    },
  ],
  workspaceViews: [
    {
      id: "inbox",
      title: "Inbox",
      icon: Inbox,
      component: onDemand(() => import("./inbox/inbox").then((module) => module.InboxView)),
    },
    {
      id: "decisions",
      title: "Decision register",
      icon: Gavel,
      component: onDemand(() => import("./decisions/register").then((module) => module.Register)),
    },
    {
      id: "library",
      title: "Parameter library",
      icon: Library,
      component: onDemand(() => import("./library/library").then((module) => module.Library)),
    },
    {
      id: "members",
      title: "Members",
      icon: Users,
      component: onDemand(() => import("./members/members").then((module) => module.Members)),
    },
    {
      id: "audit-log",
      title: "Audit log",
      icon: ScrollText,
      component: onDemand(() => import("./audit-log/audit-log").then((module) => module.AuditLog)),
    },
  ],
  resultTabs: [
    {
      id: "comments",
      title: "Comments",
      applies: () => true,
      component: onDemand(() => import("./comments/comment-views").then((module) => module.RunComments)),
    },
  ],
  runActions: [onDemand(() => import("./decisions/proposal-dialog").then((module) => module.ProposeButton), quiet)],
  headerWidgets: [onDemand(() => import("./inbox/inbox-button").then((module) => module.InboxButton), quiet)],
  overviewPanels: [onDemand(() => import("./overview-panels").then((module) => module.AttentionPanels), quiet)],
  entryPanels: [
    {
      paths: ["/parameters/*"],
      component: onDemand(() => import("./history/last-change").then((module) => module.LastChange), quiet),
    },
  ],
  projectWidgets: [
    onDemand(() => import("./presence").then((module) => module.Presence), quiet),
    onDemand(() => import("./drafts/line-switcher").then((module) => module.LineSwitcher), quiet),
    onDemand(() => import("./comments/comment-mark").then((module) => module.CommentHost), quiet),
  ],
  adornments: [onDemand(() => import("./comments/comment-mark").then((module) => module.CommentMark), quiet)],
};
