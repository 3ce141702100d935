import type { LifeRecord } from "@meantime/formats";
import { fitLives } from "@meantime/solver";
import { type ReactNode, useMemo } from "react";
import { Notice } from "../../../ui";
import { FitResult } from "./fit-result";
import { IntoDraft } from "./into-draft";

export function LivesFit({ file, lives }: { file: string; lives: LifeRecord[] }): ReactNode {
  const analysis = useMemo(() => fitLives(lives), [lives]);
  const { unit } = lives[0];
  const rows = lives.map(({ lower, upper, count }) => ({ lower, upper, count }));
  return (
    <FitResult analysis={analysis} of="life" unit={unit}>
      {({ type }) =>
        unit === "h" ? (
          <IntoDraft of="life" input={{ lives: { file, rows }, distribution: type }} />
        ) : (
          <Notice>A study counts in time, so a fit in {unit} cannot go into it.</Notice>
        )
      }
    </FitResult>
  );
}
