import { formatPath, type StudyDocument } from "@meantime/model";
import type { StudyResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { Table } from "../ui";
import { comparisonColumns, useFeatureColumns } from "./columns";
import { useTimeUnit } from "./time-unit";

interface ComparisonTableProps {
  result: StudyResult;
  study: StudyDocument;
  label?: string;
  titled?: boolean;
  actions?: ReactNode;
}

/** Every option's figures side by side, with the columns that features add. */
export function ComparisonTable({
  result,
  study,
  label = "Options compared",
  titled,
  actions,
}: ComparisonTableProps): ReactNode {
  const columns = comparisonColumns(result, useTimeUnit(study), useFeatureColumns(result));
  return (
    <Table
      label={label}
      titled={titled}
      actions={actions}
      columns={columns}
      rows={result.options}
      rowKey={({ id }) => id}
      rowPath={({ id }) => formatPath(["options", id])}
    />
  );
}
