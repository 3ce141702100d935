import { getAt, isObject, parsePath } from "@meantime/model";
import { Equal, EqualNot, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { PathLink } from "../../../project";
import { entriesAt, NameDialog, nameOf, StudyForm, toTyped, useMistakeAt, useStudy } from "../../../study";
import { Button, Notice, toast } from "../../../ui";
import { DeviceForm } from "./device-form";
import {
  channelCount,
  withElement,
  within,
  withLikeChannels,
  without,
  withTripItem,
  withUnlikeChannels,
} from "./layout";
import styles from "./sil.module.css";

const COVERAGES = ["proofTestCoverage", "partialTestCoverage"];
// biome-ignore format: in the order in which they are asked
const TESTS = [
  "proofTestInterval", "proofTestCoverage", "overhaulInterval", "partialTestInterval", "partialTestCoverage", "bypassTime",
];
const REQUIREMENTS = ["name", "demand", "target", "demandRate", "route", "safeState"];

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className={styles.part}>
      <legend>{title}</legend>
      {children}
    </fieldset>
  );
}

/** Links the function to the expected work, through an item that stands for its spurious trips. */
function TripStops({ path }: { path: string }): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const id = parsePath(path).at(-1);
  const item = entriesAt(document, "/model/items").find(({ spuriousTripsOf }) => toTyped(spuriousTripsOf) === id);
  if (item) {
    const at = within("/model/items", item.id);
    return (
      <Part title="A spurious trip stops the plant">
        <p className="muted">
          <PathLink path={at}>{nameOf(item)}</PathLink> is an item of the block diagram. Its repair is the restart.
        </p>
        <StudyForm path={at} only={["repair", "repairCost"]} />
      </Part>
    );
  }
  return (
    !readOnly && (
      <div>
        <Button small icon={Plus} onClick={() => edit((study) => withTripItem(study, path))}>
          Count the production that its spurious trips lose
        </Button>
      </div>
    )
  );
}

export function RequirementsForm({ path }: { path: string }): ReactNode {
  const { document } = useStudy();
  const isHigh = getAt(document, `${path}/demand`) === "high";
  const limits = ["targetRiskReduction", "tolerableHazardRate"].filter(
    (key, index) => index === Number(isHigh) || getAt(document, `${path}/${key}`) !== undefined,
  );
  return (
    <section className="stack card" aria-label="Requirements">
      <h3>Requirements</h3>
      <StudyForm path={path} only={[...REQUIREMENTS.toSpliced(3, 0, ...limits), "notes"]} />
      <TripStops path={path} />
    </section>
  );
}

/** The form of the subsystem, channel or element that is chosen in the drawing. */
export function Inspector({ path, onSelect }: { path: string; onSelect(path: string | undefined): void }): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const [adding, setAdding] = useState(false);
  const mistake = useMistakeAt(path);
  const listMistakes = [useMistakeAt(`${path}/channels`), useMistakeAt(`${path}/elements`)];
  const entry = getAt(document, path);
  if (!isObject(entry)) return null;
  const kind = parsePath(path).at(-2)?.slice(0, -1);
  const isSubsystem = kind === "subsystem";
  const isDevice = entry.elements === undefined && entry.channels === undefined;
  const several = channelCount(entry) > 1;
  const has = (key: string, wanted: boolean): string[] => (wanted || entry[key] !== undefined ? [key] : []);
  const add = (name: string): void => {
    edit((study) => withElement(study, path, name).study);
    onSelect(withElement(document, path, name).path);
  };
  const remove = (): void => {
    edit((study) => without(study, path));
    onSelect(undefined);
    toast(`Removed ${nameOf(entry)}. Undo brings it back.`);
  };
  return (
    <section key={path} className="stack card" aria-label={nameOf(entry)} data-path={path}>
      <div className="row">
        <h3 className="grow">{nameOf(entry)}</h3>
        {!readOnly && kind !== "element" && entry.channels === undefined && (
          <Button small icon={Plus} onClick={() => setAdding(true)}>
            Add a device in series
          </Button>
        )}
        {!readOnly && isSubsystem && several && entry.channels === undefined && (
          <Button small icon={EqualNot} onClick={() => edit((study) => withUnlikeChannels(study, path))}>
            Make the channels unlike
          </Button>
        )}
        {!readOnly && entry.channels !== undefined && (
          <Button small icon={Equal} onClick={() => edit((study) => withLikeChannels(study, path))}>
            Make all like the first
          </Button>
        )}
        {!readOnly && (
          <Button small icon={Trash2} onClick={remove}>
            Remove {kind}
          </Button>
        )}
      </div>
      {[mistake, ...listMistakes].map(
        (text) =>
          text && (
            <Notice key={text} tone="danger">
              {text}
            </Notice>
          ),
      )}
      <StudyForm
        path={path}
        only={
          isSubsystem
            ? ["name", "voting", "route", "onDetection", ...has("switchover", /d$/i.test(toTyped(entry.voting)))]
            : ["name", "voting", ...COVERAGES]
        }
      />
      <Part title={isDevice ? "Device" : "For devices that do not state their own"}>
        {isDevice ? (
          <DeviceForm path={path} />
        ) : (
          <StudyForm
            path={path}
            only={["type", "systematicCapability", "usefulLife", ...has("tag", false), ...has("source", false)]}
          />
        )}
      </Part>
      {isSubsystem && (
        <>
          <Part title="Tests">
            <StudyForm path={path} only={[...TESTS, ...has("staggered", several)]} />
          </Part>
          <Part title="Repair and common cause">
            <StudyForm path={path} only={["repairTime", "testRepairTime", "beta", "betaDetected", "separate"]} />
          </Part>
        </>
      )}
      <StudyForm path={path} only={["notes"]} />
      {adding && <NameDialog title="New device" onName={add} onClose={() => setAdding(false)} />}
    </section>
  );
}
