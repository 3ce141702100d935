import { type LifeRecord, readRecords, type TableReport } from "@meantime/formats";
import { fitGrowth, fitLives, historiesOf, subsetsOf } from "@meantime/solver";
import { badInput, inFile, printLines, printReport, settingsOf, type TableFlags, tableBytes } from "./files";
import { describeGrowth, describeLives, describeSubset } from "./print";

interface FitFlags extends TableFlags {
  growth?: boolean;
}

function livesOf(records: LifeRecord[], unit: string): { result: object; lines: string[] } {
  const analysis = fitLives(records);
  const split = subsetsOf(records);
  analysis.warnings.push(...split.warnings);
  const subsets = split.subsets.map(({ lives, ...name }) => ({ ...name, ...fitLives(lives) }));
  const together = subsets.some(({ group }) => group !== null) ? ["All the groups together:"] : [];
  return {
    result: { ...analysis, subsets },
    lines: [
      ...together,
      ...describeLives(analysis, unit),
      ...subsets.flatMap((one) => describeSubset(one.id, one, unit)),
    ],
  };
}

function growthOf(records: LifeRecord[], unit: string): { result: object; lines: string[] } {
  const growth = fitGrowth(historiesOf(records));
  if (!growth) throw badInput("A growth fit needs two failures or more, not all at the very end.");
  return { result: { growth }, lines: describeGrowth(growth, unit) };
}

/** The account as the command's JSON gives it. */
export const accountOf = ({ read, bad, account }: TableReport): object => ({ ...account, read, refused: bad });

export async function fit(file: string, flags: FitFlags): Promise<void> {
  const options = { settings: await settingsOf(flags), skipBadRows: flags.skipBadRows };
  await inFile(file, () => {
    const { records, report } = readRecords(tableBytes(file), flags.growth ? "growth" : "lives", options);
    printReport(file, report);
    const unit = records[0]?.unit ?? "h";
    const { result, lines } = (flags.growth ? growthOf : livesOf)(records, unit);
    if (flags.json) process.stdout.write(`${JSON.stringify({ unit, ...result, account: accountOf(report) })}\n`);
    else printLines(lines);
  });
}
