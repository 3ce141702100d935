import type { StudyDocument } from "@meantime/model";
import { comparisonColumns, moneyGoal, type StudyResult } from "@meantime/solver";
import { optionsOf, placeOf } from "./audit";
import { comparisonNotes, comparisonTable, methodSentences, sentencesByOption } from "./comparison";
import { analysisSections } from "./described";
import { Losses } from "./losses";
import { type Part, text } from "./parts";
import { Reading } from "./reading";
import { goalSentence } from "./summary";
import { costTable, performanceTable, productionParts, resourceParts } from "./work";

const ON_A_TERMINAL = { everything: false, rows: 15, nestedRows: 6 };
const MOST_FINDINGS = 40;

function findings(reading: Reading): Part[] {
  const { findings: all, claims } = reading.result;
  const lines = all.slice(0, MOST_FINDINGS).map((finding) => {
    const options = optionsOf(reading, finding);
    const where = [placeOf(reading, finding), options && `with ${options}`].filter(Boolean).join("; ");
    return text(`${finding.severity}: ${finding.message}${where && ` (${where})`}`, "bullet");
  });
  const held = claims.filter(({ holds }) => holds).length;
  return [
    ...(claims.length > 0 ? [text(`Claims: ${held} of ${claims.length} hold.`)] : []),
    ...(all.length > 0 ? [text("Findings", "strong"), ...lines] : []),
    ...(all.length > MOST_FINDINGS
      ? [text(`and ${all.length - MOST_FINDINGS} more; --json lists them all.`, "bullet")]
      : []),
  ];
}

/** A result as the command line prints it: the answer, the tables, the methods and the findings. */
export function printedParts(result: StudyResult, study: StudyDocument | undefined): Part[] {
  const reading = new Reading(result, study, ON_A_TERMINAL);
  const { options, comparison } = result;
  const compared = options.length > 1 ? comparisonColumns(result, study).map(({ id }) => id) : [];
  const details = reading.detailed.flatMap((option) => {
    const losses = new Losses(reading, option);
    const breakdown = option.work?.explanation ? [...losses.byItem(), ...losses.byReason(), ...losses.byCause()] : [];
    return [...productionParts(reading, option), ...breakdown, ...resourceParts(reading, option)];
  });
  return [
    text(result.name),
    text([comparison.verdict, ...goalSentence(reading)].join(" ")),
    ...(options.length > 1 ? comparisonTable(reading) : []),
    ...comparisonNotes(reading),
    ...performanceTable(reading, compared),
    ...(moneyGoal(options) ? costTable(reading) : []),
    ...details,
    ...methodSentences(reading).map((sentence) => text(`Method: ${sentence}`)),
    ...sentencesByOption(options, ({ warnings }) => warnings).map((warning) => text(`Warning: ${warning}`)),
    ...analysisSections(reading, options).flatMap(({ parts }) => parts),
    ...findings(reading),
  ];
}
