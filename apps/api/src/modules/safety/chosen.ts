import type { OptionResult, StudyResult } from "@meantime/solver";
import type { Response } from "express";
import { notFound } from "../../access/rules";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";
import { resultOf } from "./findings";

export interface Chosen {
  run: Row<"Run">;
  revision: Row<"Revision">;
  result: StudyResult;
  option: OptionResult;
}

/** The option that `?option=` names, or else the best, or else the baseline. */
export async function chosen({ db }: Services, id: string, { req }: Response): Promise<Chosen> {
  const { revision, ...run } = await db.run.findUniqueOrThrow({ where: { id }, include: { revision: true } });
  const result = await resultOf(db, run);
  if (!result) throw notFound("Result");
  const wanted = req.query.option ?? result.comparison.best ?? result.comparison.baseline;
  const option = result.options.find((each) => each.id === wanted);
  if (!option) throw notFound("Option");
  return { run, revision, result, option };
}
