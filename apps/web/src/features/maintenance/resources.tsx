import { setAt } from "@meantime/model";
import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { PathLink, UsedBy } from "../../project";
import { CollectionEditor, entriesAt, StudyForm, toTyped, useStudy } from "../../study";
import { Button, Page, plural } from "../../ui";
import { ShiftEditor } from "./shift-editor";

export function Crews(): ReactNode {
  return (
    <Page
      title="Crews"
      description="The people who repair. Tasks queue for them by priority, and then in the order in which they came."
    >
      <CollectionEditor
        path="/model/crews"
        noun="crew"
        initial={{ size: 1 }}
        empty="Without crews, there are always enough people for every task at once."
        summary={({ size, callOutTime }) => `${toTyped(size)} ${callOutTime == null ? "in house" : "on call"}`}
      >
        {(path, { id }) => (
          <>
            <StudyForm path={path} except={["shifts", "shiftCycle"]} />
            <ShiftEditor path={path} />
            <UsedBy field="crew" id={id} none="None yet. Choose this crew in an item's form." />
          </>
        )}
      </CollectionEditor>
    </Page>
  );
}

export function Stores(): ReactNode {
  return (
    <Page
      title="Spare parts"
      description="Each repair of an item takes one part from its store, and waits if the shelf is empty."
    >
      <CollectionEditor
        path="/model/stores"
        noun="store"
        initial={{ stock: 1, leadTime: "" }}
        asks={["stock", "leadTime"]}
        empty="Without stores, a spare part is always at hand."
        summary={({ stock }) => `${toTyped(stock)} in stock`}
      >
        {(path, { id }) => (
          <>
            <StudyForm path={path} />
            <UsedBy field="spare" id={id} none="None yet. Choose this store as the spare in an item's form." />
          </>
        )}
      </CollectionEditor>
    </Page>
  );
}

export function Shutdowns(): ReactNode {
  return (
    <Page
      title="Shutdowns"
      description="Turnarounds: planned stops of the whole system, in which some items are renewed."
    >
      <CollectionEditor
        path="/model/shutdowns"
        noun="shutdown"
        asks={["every", "duration"]}
        empty="Without shutdowns, planned work stops only the item that it is done on."
        summary={({ every, first }) => (every == null ? `once, at ${toTyped(first)}` : `every ${toTyped(every)}`)}
      />
    </Page>
  );
}

export function Shocks(): ReactNode {
  return (
    <Page
      title="Shocks"
      description="Outside events, such as lightning or a flood, that can fail several items at once whatever their age."
    >
      <CollectionEditor
        path="/model/shocks"
        noun="shock"
        empty="Without shocks, items fail only by their own ageing."
        summary={({ items }) => plural(Array.isArray(items) ? items.length : 0, "item")}
      />
    </Page>
  );
}

const SEASONS = "/model/seasons";

/** Seasons are the one collection whose order changes a result. */
function SeasonOrder({ id }: { id: string }): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const seasons = entriesAt(document, SEASONS);
  const place = seasons.findIndex((season) => season.id === id);
  const swap = (other: number): void =>
    edit((present) => setAt(present, SEASONS, seasons.with(place, seasons[other]).with(other, seasons[place])));
  return (
    <div className="row">
      <span className="muted">
        Season {place + 1} of {seasons.length} in the cycle
      </span>
      <Button small icon={ArrowUp} disabled={readOnly || place === 0} onClick={() => swap(place - 1)}>
        Earlier
      </Button>
      <Button
        small
        icon={ArrowDown}
        disabled={readOnly || place === seasons.length - 1}
        onClick={() => swap(place + 1)}
      >
        Later
      </Button>
    </div>
  );
}

export function Seasons(): ReactNode {
  return (
    <Page
      title="Seasons"
      description="A cycle that starts at time 0 and repeats. Each season multiplies the speed at which every item ages."
    >
      <CollectionEditor
        path={SEASONS}
        noun="season"
        empty="Without seasons, items age at the same speed all year."
        summary={({ duration, ageing }) => `${toTyped(duration)}, × ${toTyped(ageing ?? 1)}`}
      >
        {(path, { id, structure }) => (
          <>
            <StudyForm path={path} except={["structure"]} />
            <PathLink path={`${path}/structure`}>
              {structure == null ? "It uses the main block diagram" : "It is a phase with a block diagram of its own"}
            </PathLink>
            <SeasonOrder id={id} />
          </>
        )}
      </CollectionEditor>
    </Page>
  );
}
