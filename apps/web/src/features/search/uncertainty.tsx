import type { StudyDocument } from "@meantime/model";
import { type Estimate, type SearchResult, type UncertainOption, Z95 } from "@meantime/solver";
import type { ReactNode } from "react";
import { EstimateText } from "../../results";
import { Bars } from "../../results/bars";
import { Ranges } from "../../results/ranges";
import { type Column, Select, Stat, Table, useParam } from "../../ui";
import { describeFigure } from "./study-values";

function chanceColumn(header: string, of: (option: UncertainOption) => Estimate): Column<UncertainOption> {
  return {
    header,
    numeric: true,
    value: (option) => of(option).value,
    cell: (option) => (
      <>
        {(100 * of(option).value).toFixed(1)}
        <span className="muted"> ± {(100 * Z95 * of(option).error).toFixed(1)}%</span>
      </>
    ),
  };
}

export function UncertaintyView({
  result,
  study,
}: {
  result: SearchResult & { type: "uncertainty" };
  study: StudyDocument;
}): ReactNode {
  const { options, valueOfInformation, probabilityNoneFeasible, currency } = result;
  const [asked, setFigure] = useParam("figure");
  const paths = [...new Set(options.flatMap(({ figures }) => figures.map((figure) => figure.result)))];
  const path = paths.find((known) => known === asked) ?? paths[0];
  const choices = paths.map((value) => ({ value, label: describeFigure(study, value).label }));
  const columns: Column<UncertainOption>[] = [
    { header: "Option", value: ({ name }) => name },
    chanceColumn("Is best", ({ probabilityBest }) => probabilityBest),
    chanceColumn("Is feasible", ({ probabilityFeasible }) => probabilityFeasible),
    ...options[0].requirements.map(({ name }, place) =>
      chanceColumn(name, ({ requirements }) => requirements[place].probability),
    ),
  ];
  const chances = [
    ...options.map(({ name, probabilityBest: estimate }) => ({ name, estimate })),
    ...(probabilityNoneFeasible.value > 0 ? [{ name: "None is feasible", estimate: probabilityNoneFeasible }] : []),
  ];
  return (
    <>
      {options.length > 1 && (
        <Bars title="Probability of being best" unit="%" scale={100} max={100} ordered bars={chances} />
      )}
      <Table titled label="Probability of each outcome" columns={columns} rows={options} rowKey={({ id }) => id} />
      {path !== undefined && (
        <Ranges
          title="P10, P50 and P90 over the draws"
          help="How far the expected figure depends on the parameters. A tenth of the draws fall below the bar and a tenth above; the mark is the median."
          unit={describeFigure(study, path, currency).unit}
          ranges={options.flatMap(({ name, figures }) =>
            figures.filter((figure) => figure.result === path).map((figure) => ({ name, ...figure })),
          )}
          actions={<Select aria-label="Figure shown" choices={choices} value={path} onValue={setFigure} />}
        />
      )}
      {valueOfInformation && options.length > 1 && (
        <Stat
          label="Value of knowing the parameters"
          note="The most that better data could add, over the best option that is feasible in every draw."
        >
          <EstimateText estimate={valueOfInformation} unit={describeFigure(study, result.result, currency).unit} />
        </Stat>
      )}
    </>
  );
}
