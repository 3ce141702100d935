import { optionDocument, parameterValues, type StudyDocument } from "@meantime/model";
import { type ReactNode, useMemo } from "react";
import type { ResultProps } from "../../slots/feature";
import { type Entry, entriesAt } from "../../study";
import { Empty, Select, useParam } from "../../ui";
import { BowTie } from "./event-trees/bow-tie";
import { Losses, OutcomeFigures } from "./event-trees/outcome-figures";
import { TreeViewer } from "./fault-trees/tree-canvas";
import { TreeFigures } from "./fault-trees/tree-figures";
import { HazardLog, RiskByOption, useHazardPeriod } from "./hazards/log";
import { matrixOf, RiskMatrix } from "./hazards/matrix";
import { ChainFigures } from "./markov/chain-figures";
import { MOST_DRAWN, StateDiagram } from "./markov/drawing";
import { placesOf } from "./markov/geometry";
import { EVENT_TREES, FAULT_TREES, MARKOV_CHAINS } from "./raw";

/** The study as the chosen option leaves it. */
function useSolved({ study, option }: ResultProps): { document: StudyDocument; trees: Entry[] } {
  return useMemo(() => {
    const document = optionDocument(study, option.id);
    return { document, trees: entriesAt(document, FAULT_TREES) };
  }, [study, option.id]);
}

interface OneOfProps<Result> {
  noun: string;
  results: Result[] | undefined;
  entries: Entry[];
  children(entry: Entry, result: Result): ReactNode;
}

function OneOf<Result extends { id: string; name: string }>({
  noun,
  results = [],
  entries,
  children,
}: OneOfProps<Result>): ReactNode {
  const [id, choose] = useParam("entry");
  const result = results.find((one) => one.id === id) ?? results.at(0);
  const entry = entries.find((one) => one.id === result?.id);
  if (!result || !entry) return <Empty title={`This option has no ${noun}`} />;
  return (
    <div key={result.id} className="stack">
      <div className="row">
        {results.length > 1 ? (
          <Select
            aria-label={`Choose the ${noun}`}
            choices={results.map((one) => ({ value: one.id, label: one.name }))}
            value={result.id}
            onValue={choose}
          />
        ) : (
          <h2>{result.name}</h2>
        )}
      </div>
      {children(entry, result)}
    </div>
  );
}

export function FaultTreesTab(props: ResultProps): ReactNode {
  const { trees } = useSolved(props);
  return (
    <OneOf noun="fault tree" results={props.option.faultTrees} entries={trees}>
      {(tree, result) => (
        <>
          {(tree.top !== undefined || result.generated) && <TreeViewer tree={tree} trees={trees} result={result} />}
          <TreeFigures result={result} trees={trees} />
        </>
      )}
    </OneOf>
  );
}

export function EventTreesTab(props: ResultProps): ReactNode {
  const { document, trees } = useSolved(props);
  const { option, result: whole } = props;
  return (
    <OneOf noun="event tree" results={option.eventTrees} entries={entriesAt(document, EVENT_TREES)}>
      {(tree, result) => (
        <>
          <BowTie tree={tree} trees={trees} option={option} />
          <OutcomeFigures
            result={result}
            findings={whole.findings.filter(({ options }) => options?.includes(option.id) ?? true)}
          />
          <Losses result={whole} />
        </>
      )}
    </OneOf>
  );
}

export function MarkovChainsTab(props: ResultProps): ReactNode {
  const { document } = useSolved(props);
  return (
    <OneOf noun="chain" results={props.option.markovChains} entries={entriesAt(document, MARKOV_CHAINS)}>
      {(chain, result) => (
        <>
          {result.states.length <= MOST_DRAWN && (
            <StateDiagram study={document} chain={chain} places={placesOf(document, chain)} result={result} />
          )}
          <ChainFigures chain={chain} result={result} />
        </>
      )}
    </OneOf>
  );
}

export function HazardsTab(props: ResultProps): ReactNode {
  const { document } = useSolved(props);
  const { hazards = [] } = props.option;
  const matrix = matrixOf(document, parameterValues(document));
  const [period, periodChoice] = useHazardPeriod(hazards);
  return (
    <div className="stack">
      <div className="row">{periodChoice}</div>
      <HazardLog hazards={hazards} matrix={matrix} period={period} />
      <RiskMatrix matrix={matrix} hazards={hazards} period={period} />
      <RiskByOption result={props.result} matrix={matrix} period={period} />
    </div>
  );
}

export function RiskSection({ result, study }: ResultProps): ReactNode {
  const [period] = useHazardPeriod(result.options[0].hazards);
  return (
    <div className="stack">
      <Losses result={result} />
      <RiskByOption result={result} matrix={matrixOf(study)} period={period} />
    </div>
  );
}
