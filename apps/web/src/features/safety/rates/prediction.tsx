import type { Prediction } from "@meantime/solver";
import type { ReactNode } from "react";
import { capitalise, formatNumber, Notice, Section, Table } from "../../../ui";

const EDITIONS = { "notice-1": "before Notice 2", "notice-2": "Notice 2" };

export function PredictionFactors({ prediction }: { prediction: Prediction }): ReactNode {
  const { edition, section, formula, factors, rate, warnings } = prediction;
  const source = `MIL-HDBK-217F, ${EDITIONS[edition]}, ${section === "A" ? "Appendix A" : `section ${section}`}`;
  return (
    <Section title="Prediction" description={source}>
      <p>
        λp = {formula} = <strong>{formatNumber(rate * 1e6, 5)} FPMH</strong> ({formatNumber(rate * 1e9, 5)} FIT)
      </p>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <Table
        label="Factors"
        rows={factors}
        rowKey={({ id }) => id}
        exportable={false}
        columns={[
          { header: "Symbol", value: ({ symbol }) => symbol },
          {
            header: "Factor",
            value: ({ id }) => capitalise(id.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)),
          },
          { header: "Value", numeric: true, value: ({ value }) => value, cell: ({ value }) => formatNumber(value) },
          { header: "From", value: ({ basis }) => basis },
        ]}
      />
    </Section>
  );
}
