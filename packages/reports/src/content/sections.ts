import { labelOf, type StudyDocument } from "@meantime/model";
import { formatNumber, moneyGoal, type SearchResult, type StudyResult } from "@meantime/solver";
import { claimsTable, findingsTable, requirementsTable } from "./audit";
import { comparisonNotes, comparisonTable, methodSentences, sentencesByOption } from "./comparison";
import { analysisMethods, analysisSections } from "./described";
import { diagramsOf, inputTables, optionsTable } from "./inputs";
import { Losses } from "./losses";
import { type Part, type Section, text } from "./parts";
import { isExact, type Reading } from "./reading";
import { searchParts, searchTitle } from "./sensitivity";
import {
  availabilityLines,
  cashFlowTable,
  costTable,
  paybackLines,
  performanceTable,
  productionParts,
  resourceParts,
} from "./work";

/** What a report or a workbook is made from. */
export interface ReportSource {
  result: StudyResult;
  /** The study that was solved. */
  study: StudyDocument;
  /** The sweeps, tornadoes and other searches that were run on that study. */
  searches?: SearchResult[];
  /** The option that it is about. Default: the best. */
  optionId?: string;
  /** The ids of the findings that somebody has accepted. */
  waived?: ReadonlySet<string>;
  /** Where it comes from, such as the project, the run and the date. */
  origin: string[];
}

/** The same for a run that was a search. */
export interface SearchSource extends Pick<ReportSource, "study" | "origin"> {
  search: SearchResult;
}

export function searchSections({ search, study }: SearchSource, most: number, whole = false): Section[] {
  return [
    { title: searchTitle(search), parts: searchParts(search, study, most) },
    { title: "Inputs", parts: inputTables(study, most, whole) },
  ];
}

function system(reading: Reading, study: StudyDocument): Part[] {
  const { baseline, chosen } = reading;
  const before = diagramsOf(study, baseline);
  const drawn = ({ structure, title }: (typeof before)[number]): string => title + JSON.stringify(structure);
  const known = new Set(before.map(drawn));
  const after = chosen === baseline ? [] : diagramsOf(study, chosen).filter((diagram) => !known.has(drawn(diagram)));
  return [...before, ...after.map((diagram) => ({ ...diagram, title: `${diagram.title}, with ${chosen.name}` }))];
}

function badActors(reading: Reading): Part[] {
  const parts = reading.detailed.flatMap((option): Part[] => {
    const losses = new Losses(reading, option);
    // The tables of the option that is to be adopted show what is then left to improve.
    const isDetailed = option === reading.baseline || reading.extent.everything;
    return [...losses.bars(), ...losses.byItem(), ...(isDetailed ? losses.byReason() : []), ...losses.byCause()];
  });
  const isExplained = reading.detailed.every(({ work }) => !work || work.explanation);
  return isExplained ? parts : [text("This run was made without a breakdown of the losses.", "muted"), ...parts];
}

function money(reading: Reading): Part[] {
  if (!moneyGoal(reading.result.options)) return [];
  const options = reading.extent.everything ? reading.result.options : [reading.chosen];
  return [
    ...costTable(reading),
    ...paybackLines(reading),
    ...options.flatMap((option) => cashFlowTable(reading, option)),
  ];
}

function method(reading: Reading): Part[] {
  const { options, settings, solverVersion } = reading.result;
  const bullets = (sentences: string[]): Part[] => sentences.map((sentence) => text(sentence, "bullet"));
  const assumptions = sentencesByOption(options, (work) => work.assumptions);
  const warnings = sentencesByOption(options, (work) => work.warnings);
  const stated = Object.entries(settings).flatMap(([key, value]) =>
    typeof value === "boolean" || options.every(isExact)
      ? []
      : [`${labelOf(key)} ${typeof value === "number" ? formatNumber(value) : `“${value}”`}`],
  );
  return [
    ...[...methodSentences(reading), ...analysisMethods(reading, reading.detailed)].map((sentence) => text(sentence)),
    ...(warnings.length > 0 ? [text("Warnings", "strong"), ...bullets(warnings)] : []),
    ...(assumptions.length > 0 ? [text("The figures assume that", "strong"), ...bullets(assumptions)] : []),
    text(
      `Errors in the inputs are not counted in any interval. ${[`Solver ${solverVersion}`, ...stated].join(", ")}.`,
      "muted",
    ),
  ];
}

function findings(reading: Reading, waived: ReadonlySet<string> = new Set()): Part[] {
  const all = reading.result.findings;
  const found = all.length > 0 ? findingsTable(reading, all, waived) : [text("The audit of the study found nothing.")];
  return [...found, ...claimsTable(reading)];
}

/** The body of a report, without what the study does not use. `mostInputs` limits each table of inputs. */
export function sectionsOf(reading: Reading, source: ReportSource, mostInputs: number): Section[] {
  const { study, searches = [] } = source;
  const { detailed, result } = reading;
  const hasWork = result.options.some(({ work }) => work);
  const compared =
    result.options.length > 1 ? comparisonTable(reading, reading.extent.everything ? [] : ["/work/positiveHours"]) : [];
  const sections: Section[] = [
    { title: "The system", parts: system(reading, study) },
    {
      title: result.options.length > 1 ? "The options" : "Requirements",
      parts: [...optionsTable(reading, study), ...compared, ...requirementsTable(reading), ...comparisonNotes(reading)],
    },
    {
      title: "Availability and production",
      parts: hasWork
        ? [
            ...performanceTable(reading),
            ...availabilityLines(reading),
            ...detailed.flatMap((option) => productionParts(reading, option)),
          ]
        : [],
    },
    { title: "Bad actors", parts: hasWork ? badActors(reading) : [] },
    { title: "Crews and spares", parts: detailed.flatMap((option) => resourceParts(reading, option)) },
    { title: "Costs and payback", parts: money(reading) },
    {
      title: "Sensitivity",
      parts: searches.flatMap((search) => [
        text(searchTitle(search), "strong"),
        ...searchParts(search, study, reading.extent.rows),
      ]),
    },
    ...analysisSections(reading, detailed),
    { title: "Findings", parts: findings(reading, source.waived) },
    { title: "Method and assumptions", parts: method(reading) },
    { title: "Inputs", parts: inputTables(study, mostInputs, reading.extent.everything) },
  ];
  return sections.filter(({ parts }) => parts.length > 0);
}
