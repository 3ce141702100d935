import { formatExponent, type HazardResult, type OptionResult } from "@meantime/solver";
import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { PathLink } from "../../../project";
import { type Entry, NameDialog, nameOf, toTyped, useStudy } from "../../../study";
import { Button, IconButton } from "../../../ui";
import type { RatePeriod } from "../../safety/rate-period";
import { below, entriesOf, FAULT_TREES } from "../raw";
import { Cell } from "./cell";
import { actsOn, FUNCTIONS, withCredit, withEntry, withoutEntry } from "./edits";
import styles from "./lopa.module.css";

const NOUNS = { causes: "cause", barriers: "layer", modifiers: "modifier" };
type List = keyof typeof NOUNS;

interface WorksheetProps {
  path: string;
  hazard: Entry;
  /** Absent while the figures are not those of the worksheet as it stands. */
  option?: OptionResult;
  period: RatePeriod;
  /** Offers the functions that can be added as layers. */
  addFunction: ReactNode;
}

/** Each cause is a column, which reads down from its frequency through the layers to what is left of it. */
export function Worksheet({ path, hazard, option, period, addFunction }: WorksheetProps): ReactNode {
  const { edit, readOnly } = useStudy();
  const [adding, setAdding] = useState<List>();
  const result: HazardResult | undefined = option?.hazards?.[0];
  const causes = entriesOf(hazard.causes);
  const barriers = entriesOf(hazard.barriers);
  const isSingle = causes.length === 0 && hazard.frequency !== undefined;
  const width = causes.length + Number(isSingle) + 3;

  const addButton = (list: List): ReactNode =>
    !readOnly && (
      <Button small icon={Plus} onClick={() => setAdding(list)}>
        Add {NOUNS[list]}
      </Button>
    );
  const named = (list: List, entry: Entry, content?: ReactNode): ReactNode => (
    <div className={styles.named}>
      {content ?? (
        <Cell
          path={below(path, list, entry.id, "name")}
          label={`Name of the ${NOUNS[list]} ${nameOf(entry)}`}
          placeholder={entry.id}
          isText
        />
      )}
      {!readOnly && (
        <IconButton
          small
          icon={X}
          label={`Remove ${nameOf(entry)}`}
          onClick={() => edit((study) => withoutEntry(study, path, list, entry.id))}
        />
      )}
    </div>
  );
  const heading = (title: string, action: ReactNode): ReactNode => (
    <tr className={styles.heading}>
      <th colSpan={width} scope="colgroup">
        <div className="row">
          <span>{title}</span>
          {action}
        </div>
      </th>
    </tr>
  );
  const layerRow = (layer: Entry): ReactNode => {
    const isFunction = layer.safetyFunction !== undefined;
    const other = isFunction ? toTyped(layer.safetyFunction) : toTyped(layer.faultTree);
    const whole = isFunction ? option?.safetyFunctions?.find(({ id }) => id === other) : undefined;
    const link = other && (
      <PathLink path={below(isFunction ? FUNCTIONS : FAULT_TREES, other)}>{whole?.name ?? nameOf(layer)}</PathLink>
    );
    return (
      <tr key={layer.id} data-path={below(path, "barriers", layer.id)}>
        <th scope="row">{named("barriers", layer, link || undefined)}</th>
        <td>
          {other ? (
            <span className={styles.figure}>
              {whole ? formatExponent(whole.pfdExact) : isFunction ? "–" : "By its tree"}
            </span>
          ) : (
            <Cell
              path={below(path, "barriers", layer.id, "probability")}
              label={`Probability that ${nameOf(layer)} fails`}
              placeholder="e.g. 0.1"
            />
          )}
        </td>
        {causes.map((cause) => (
          <td key={cause.id} className={styles.tick}>
            <input
              type="checkbox"
              aria-label={`${nameOf(layer)} acts on ${nameOf(cause)}`}
              checked={actsOn(cause, layer.id)}
              disabled={readOnly}
              onChange={({ target }) => edit((study) => withCredit(study, path, cause, layer.id, target.checked))}
            />
          </td>
        ))}
        <td colSpan={Number(isSingle) + 1} />
      </tr>
    );
  };
  const rateRow = (title: string, key: "rate" | "rateWithoutFunctions"): ReactNode => (
    <tr className={styles.sum}>
      <th scope="row" colSpan={2}>
        {title} ({period.unit})
      </th>
      {causes.map(({ id }) => (
        <td key={id} className={styles.tick}>
          {period.write(result?.causes?.find((cause) => cause.id === id)?.[key])}
        </td>
      ))}
      <td className="numeric" colSpan={Number(isSingle) + 1}>
        {period.write(result?.[key])}
      </td>
    </tr>
  );
  const frequencies = result?.causes?.map(({ frequency }) => frequency ?? 0) ?? [];
  return (
    <div className="table-scroll">
      <table className={`table ${styles.worksheet}`} aria-label={`LOPA of ${nameOf(hazard)}`}>
        <tbody>
          {heading("Initiating causes", addButton("causes"))}
          <tr>
            <th scope="row">Cause</th>
            <th scope="col" className={styles.probability}>
              Probability
            </th>
            {causes.map((cause) => (
              <th key={cause.id} scope="col" className={styles.cause}>
                {named("causes", cause)}
              </th>
            ))}
            {isSingle && <th scope="col">Initiating event</th>}
            <th scope="col" className="numeric">
              All causes
            </th>
          </tr>
          <tr>
            <th scope="row" colSpan={2}>
              Frequency ({period.unit})
            </th>
            {causes.map((cause) => (
              <td key={cause.id}>
                <Cell
                  path={below(path, "causes", cause.id, "frequency")}
                  label={`Frequency of ${nameOf(cause)}`}
                  unit={period.unit}
                  placeholder="e.g. 0.1 /y"
                />
              </td>
            ))}
            {isSingle && (
              <td>
                <Cell path={below(path, "frequency")} label="Frequency" unit={period.unit} />
              </td>
            )}
            <td className="numeric">{frequencies.length > 0 && period.write(frequencies.reduce((a, b) => a + b))}</td>
          </tr>
          {heading("Independent protection layers", addButton("barriers"))}
          {barriers.filter((layer) => layer.safetyFunction === undefined).map(layerRow)}
          {heading("Enabling conditions and modifiers", addButton("modifiers"))}
          {entriesOf(hazard.modifiers).map((modifier) => (
            <tr key={modifier.id}>
              <th scope="row">{named("modifiers", modifier)}</th>
              <td>
                <Cell
                  path={below(path, "modifiers", modifier.id, "probability")}
                  label={`Probability of ${nameOf(modifier)}`}
                  placeholder="e.g. 0.5"
                />
              </td>
              <td colSpan={width - 2} className="muted">
                For every cause
              </td>
            </tr>
          ))}
          {rateRow("Rate without safety functions", "rateWithoutFunctions")}
          {heading("Safety functions", addFunction)}
          {barriers.filter((layer) => layer.safetyFunction !== undefined).map(layerRow)}
          {rateRow("Rate with every layer", "rate")}
        </tbody>
      </table>
      {adding && (
        <NameDialog
          title={`New ${NOUNS[adding]}`}
          onName={(name) => edit((study) => withEntry(study, path, adding, name))}
          onClose={() => setAdding(undefined)}
        />
      )}
    </div>
  );
}
