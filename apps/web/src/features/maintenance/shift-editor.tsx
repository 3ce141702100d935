import { getAt } from "@meantime/model";
import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { entriesAt, put, StudyForm, useStudy } from "../../study";
import { nextName } from "../../study/entries";
import { Button, Checkbox, Field, IconButton, Input, Section } from "../../ui";
import { DAYS, fromRota, type RotaShift, toRota } from "./shifts";

const twoDigits = (value: number): string => String(value).padStart(2, "0");

function Clock({
  label,
  minutes,
  onMinutes,
}: {
  label: string;
  minutes: number;
  onMinutes(minutes: number): void;
}): ReactNode {
  const { readOnly } = useStudy();
  const choose = (text: string): void => {
    const [hours, rest] = text.split(":").map(Number);
    if (text !== "") onMinutes(60 * hours + rest);
  };
  return (
    <Field label={label}>
      <Input
        type="time"
        readOnly={readOnly}
        value={`${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`}
        onValue={choose}
      />
    </Field>
  );
}

function Shift({ shift, onShift }: { shift: RotaShift; onShift(shift: RotaShift | undefined): void }): ReactNode {
  const { readOnly } = useStudy();
  const { name, days, from, to } = shift;
  return (
    <fieldset className="card row" aria-label={name} style={{ gap: "8px 20px", margin: 0 }}>
      <strong>{name}</strong>
      <div className="row">
        {DAYS.map((title, day) => (
          <Checkbox
            key={title}
            label={title.slice(0, 3)}
            checked={days.includes(day)}
            disabled={readOnly || (days.length === 1 && days[0] === day)}
            onValue={(works) =>
              onShift({ ...shift, days: works ? [...days, day] : days.filter((other) => other !== day) })
            }
          />
        ))}
      </div>
      <Clock label="From" minutes={from} onMinutes={(minutes) => onShift({ ...shift, from: minutes })} />
      <Clock
        label={to > from ? "To" : "To (next day)"}
        minutes={to}
        onMinutes={(minutes) => onShift({ ...shift, to: minutes })}
      />
      {!readOnly && <IconButton small icon={X} label={`Remove ${name}`} onClick={() => onShift(undefined)} />}
    </fieldset>
  );
}

/** The shifts of the crew at `path`, as days and clock times. */
export function ShiftEditor({ path }: { path: string }): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const [byCycle, setByCycle] = useState(false);
  const rota = toRota(entriesAt(document, `${path}/shifts`), getAt(document, `${path}/shiftCycle`));
  if (!rota || byCycle) return <StudyForm path={path} only={["shiftCycle", "shifts"]} />;
  const write = (next: RotaShift[]): void => {
    const { shifts, shiftCycle } = fromRota(next);
    edit((present) => put(put(present, `${path}/shifts`, shifts), `${path}/shiftCycle`, shiftCycle), `${path}/shifts`);
  };
  const name = nextName(
    "Shift 0",
    rota.map((shift) => shift.name),
  );
  const actions = !readOnly && (
    <>
      <Button small variant="ghost" onClick={() => setByCycle(true)}>
        Use another cycle
      </Button>
      <Button
        small
        icon={Plus}
        onClick={() => write([...rota, { name, days: [0, 1, 2, 3, 4], from: 8 * 60, to: 16 * 60 }])}
      >
        Add shift
      </Button>
    </>
  );
  return (
    <div data-path={`${path}/shifts`}>
      <Section
        title="Shifts"
        description={
          rota.length === 0
            ? "With no shifts, the crew works around the clock."
            : "Work pauses between shifts. The study starts on a Monday at midnight."
        }
        actions={actions}
      >
        {rota.map((shift, position) => (
          <Shift
            key={position}
            shift={shift}
            onShift={(next) => write(next ? rota.with(position, next) : rota.toSpliced(position, 1))}
          />
        ))}
      </Section>
    </div>
  );
}
