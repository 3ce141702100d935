import { isWithin } from "@meantime/model";
import type { ReactNode } from "react";
import { usePreview } from "../../../preview";
import type { PathProps } from "../../../slots/feature";
import { type Entry, entriesAt, StudyField, StudyForm, useStudy } from "../../../study";
import { Disclosure, Notice, useParam } from "../../../ui";
import { EntryPage, Previewed } from "../entry-page";
import { Choose } from "../fields";
import { below, choicesOf, entriesOf, MARKOV_CHAINS } from "../raw";
import { ChainFigures } from "./chain-figures";
import { MOST_DRAWN } from "./drawing";
import { ChainEditor } from "./editor";
import { TEMPLATES } from "./templates";

/** Either end of a phase's move. */
export function MoveEnd({ path }: PathProps): ReactNode {
  const states = entriesAt(useStudy().document, `${path.split("/").slice(0, 4).join("/")}/states`);
  return <Choose path={path} label={path.endsWith("/from") ? "From" : "To"} choices={choicesOf(states)} />;
}

function Chain({ path, chain }: { path: string; chain: Entry }): ReactNode {
  const { mistakes } = useStudy();
  const { option, problem } = usePreview();
  const [focus = ""] = useParam("path");
  const result = option?.markovChains?.find(({ id }) => id === chain.id);
  const inForm = (place: string): boolean => ["phases", "represents"].some((key) => isWithin(place, below(path, key)));
  return (
    <>
      {entriesOf(chain.states).length > MOST_DRAWN ? (
        <Notice>A chain of more than {MOST_DRAWN} states is not drawn. Edit it in the study’s source.</Notice>
      ) : (
        <ChainEditor path={path} chain={chain} result={problem ? undefined : result} />
      )}
      <Disclosure
        title="Name, phases, tests and horizon"
        open={inForm(focus) || mistakes.some((mistake) => inForm(mistake.path))}
      >
        <div className="stack">
          <StudyForm path={path} only={["name", "represents", "phases", "notes"]} />
          <div className="form-grid">
            <StudyField path="/model/horizon" />
          </div>
        </div>
      </Disclosure>
      <Previewed>{result && <ChainFigures chain={chain} result={result} />}</Previewed>
    </>
  );
}

export function MarkovChains(): ReactNode {
  return (
    <EntryPage
      title="Markov chains"
      description="A Markov chain follows a system from state to state, so it covers repair, tests and the order of failures. Start from a template for 1oo2, 2oo3 or a signal, or draw your own."
      path={MARKOV_CHAINS}
      noun="chain"
      starts={TEMPLATES}
    >
      {(path, chain) => <Chain path={path} chain={chain} />}
    </EntryPage>
  );
}
