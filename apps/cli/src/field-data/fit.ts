import { readRecords } from "@meantime/formats";
import { fitLives } from "@meantime/solver";
import { inFile, printLines, printReport, settingsOf, type TableFlags, tableBytes } from "./files";
import { describeLives } from "./print";

export async function fit(file: string, flags: TableFlags): Promise<void> {
  const options = { settings: await settingsOf(flags), skipBadRows: flags.skipBadRows };
  const { records, report } = await inFile(file, () => readRecords(tableBytes(file), "lives", options));
  printReport(file, report);
  const [analysis, { unit }] = [fitLives(records), records[0]];
  if (flags.json) process.stdout.write(`${JSON.stringify({ unit, ...analysis })}\n`);
  else printLines(describeLives(analysis, unit));
}
