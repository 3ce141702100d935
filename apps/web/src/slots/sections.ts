import {
  Boxes,
  ChartColumn,
  ClipboardList,
  Gavel,
  GitFork,
  LayoutDashboard,
  type LucideIcon,
  Plus,
  Settings,
  ShieldCheck,
  TriangleAlert,
  Workflow,
  Wrench,
} from "lucide-react";

interface Section {
  id: string;
  title: string;
  icon: LucideIcon;
  /** The heading that it stands under. */
  group?: string;
}

/** A project's side bar, in the order of the job. Twelve entries are the most that it may have: add a tab instead. */
export const SECTIONS = [
  { id: "overview", title: "Overview", icon: LayoutDashboard, group: undefined },
  { id: "items", title: "Items", icon: Boxes, group: "Model" },
  { id: "diagram", title: "Block diagram", icon: Workflow, group: "Model" },
  { id: "maintenance", title: "Maintenance", icon: Wrench, group: "Model" },
  { id: "safety", title: "Safety", icon: ShieldCheck, group: "Model" },
  { id: "risk", title: "Risk", icon: TriangleAlert, group: "Model" },
  { id: "basis", title: "Study basis", icon: Settings, group: "Model" },
  { id: "field-data", title: "Field data", icon: ClipboardList, group: "Model" },
  { id: "analyses", title: "Add an analysis", icon: Plus, group: "Model" },
  { id: "options", title: "Options", icon: GitFork, group: "Decide" },
  { id: "results", title: "Results and report", icon: ChartColumn, group: "Decide" },
  { id: "decisions", title: "Decisions", icon: Gavel, group: "Decide" },
] as const satisfies readonly Section[];

export type SectionId = (typeof SECTIONS)[number]["id"];
