import type { StudyDocument } from "@meantime/model";
import type { OptionResult, StudyResult } from "@meantime/solver";
import type { LucideIcon } from "lucide-react";
import { type ComponentType, createContext, use } from "react";
import type { Permission } from "../api";
import type { SectionId } from "./sections";

export interface View {
  /** The `view` query parameter. */
  id: string;
  title: string;
  icon: LucideIcon;
  /** Other words by which search finds it, such as "RBD". */
  aliases?: string[];
  /** It is listed only for those who have this. */
  permission?: Permission;
  /** A workspace view that is listed only for the server's administrators. */
  forAdministrators?: boolean;
  /** Two keys that go there, such as "g i". */
  shortcut?: string;
  /** Shown after its title in the side bar, such as a count. */
  badge?: ComponentType;
  component: ComponentType;
}

export interface ProjectView extends View {
  /** The side bar's entry under which it is a tab. */
  section: SectionId;
  /** Once the project has a run, its tab leads there instead. */
  opensLatestRun?: boolean;
  /** Its tab comes after those of the features that follow. */
  last?: boolean;
  /** Makes it an analysis, listed only while the study uses it. Otherwise "Add an analysis" offers it with this sentence. */
  offer?: string;
  /** A study uses the analysis if it has anything at one of these paths. Default: `paths`. */
  usedAt?: string[];
  /** The study paths that it edits, and all below them; `*` is any one step. The longest match opens a link. */
  paths?: string[];
  /** It edits /model or /parameters, so it gets the choice of an option and the preview. */
  editsModel?: boolean;
}

export interface ResultProps {
  run: { id: string; number: number };
  result: StudyResult;
  /** The study that was solved. */
  study: StudyDocument;
  /** The option that the reader chose; at first, the best. */
  option: OptionResult;
}

export interface ResultPart {
  id: string;
  title: string;
  /** Other words by which search finds it, among them the labels or result keys of the figures that it shows. */
  aliases?: string[];
  /** Whether the result has anything for it. */
  applies(result: StudyResult): boolean;
  /** It shows one option at a time, so it gets a choice of them. */
  perOption?: boolean;
  component: ComponentType<ResultProps>;
}

export interface DecisionProps {
  decision: { id: string; number: number; title: string; status: string; optionId: string; runId: string };
}

export interface PathProps {
  path: string;
}

export interface PathPart {
  /** Exact paths; `*` is any one step. */
  paths: string[];
  component: ComponentType<PathProps>;
}

export interface Importer {
  /** Lower-case endings of the files that it reads, such as ".xml". */
  extensions: string[];
  /** It throws a `StudyError` for bad input. */
  read(files: File[]): Promise<StudyDocument>;
}

/** What a feature adds to the page. Every descriptor is in the first download, so wrap each component in `onDemand`. */
export interface Feature {
  /** At /project?id=…&view=ID, inside `useProject` and `useStudy`. */
  projectViews?: ProjectView[];
  /** At /?workspace=…&view=ID, inside `useWorkspace`. */
  workspaceViews?: View[];
  /** Tabs of a finished run, at /run?id=…&tab=ID. */
  resultTabs?: ResultPart[];
  /** Sections of the comparison, below its table. */
  resultSections?: ResultPart[];
  /** Buttons at the head of a finished run. */
  runActions?: ComponentType<ResultProps>[];
  /** Shows a run that is a sweep or a search, in place of the comparison. */
  searchRun?: ComponentType<{ runId: string }>;
  /** Each renders a `<Section boxed>`, or nothing. */
  overviewPanels?: ComponentType[];
  /** Sections of a decision's page, below its follow-up actions. Each renders a `<Section boxed>`, or nothing. */
  decisionPanels?: ComponentType<DecisionProps>[];
  /** In the top bar of every page, inside `useWorkspace`. */
  headerWidgets?: ComponentType[];
  /** In the top bar of a project, inside `useProject` and `useStudy`. */
  projectWidgets?: ComponentType[];
  /** Sections of the account view. */
  accountPanels?: ComponentType[];
  /** Beside the label of every field, entry and option. There are many on a page: share one query among them. */
  adornments?: ComponentType<PathProps>[];
  /** Below the form of an entry, such as each of /parameters. */
  entryPanels?: PathPart[];
  /** In place of the field that would be generated. */
  fieldEditors?: PathPart[];
  /** Further kinds of file from which a project can start. */
  importers?: Importer[];
}

/** A context, not an import: features use the forms, and the forms show what features add. */
export const FeaturesContext = createContext<Feature[]>([]);

type Slot<Key extends keyof Feature> =
  NonNullable<Feature[Key]> extends (infer Entry)[] ? Entry : NonNullable<Feature[Key]>;

/** What all the features put in one slot. */
export function useSlot<Key extends keyof Feature>(key: Key): Slot<Key>[] {
  return use(FeaturesContext).flatMap((feature): unknown => feature[key] ?? []) as Slot<Key>[];
}

/** How many steps of a path a pattern covers, or -1 if the path is not at or below it. */
function matchDepth(pattern: string, path: string): number {
  const [wanted, steps] = [pattern.split("/"), path.split("/")];
  return wanted.length <= steps.length && wanted.every((step, depth) => step === "*" || step === steps[depth])
    ? wanted.length - 1
    : -1;
}

export function partsAt(parts: PathPart[], path: string): ComponentType<PathProps>[] {
  const depth = path.split("/").length - 1;
  return parts
    .filter(({ paths }) => paths.some((pattern) => matchDepth(pattern, path) === depth))
    .map(({ component }) => component);
}

export function viewForPath(views: ProjectView[], path: string): ProjectView | undefined {
  const depth = (view: ProjectView): number =>
    Math.max(-1, ...(view.paths ?? []).map((pattern) => matchDepth(pattern, path)));
  return views.filter((view) => depth(view) >= 0).sort((a, b) => depth(b) - depth(a))[0];
}
