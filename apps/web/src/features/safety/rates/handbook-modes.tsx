import { formatPath, getAt, isObject, type JsonObject } from "@meantime/model";
import { handbookModes } from "@meantime/solver";
import { type ReactNode, useState } from "react";
import { entriesAt, nameOf, put, useStudy } from "../../../study";
import { Button, Dialog, Facts, Field, formatPercent, Notice, Select } from "../../../ui";

function Offer({ item, onClose }: { item: string; onClose(): void }): ReactNode {
  const { document, edit } = useStudy();
  const path = formatPath(["model", "items", item]);
  const part = getAt(document, `${path}/part`);
  const devices = handbookModes(isObject(part) ? part : undefined);
  const [chosen, choose] = useState(devices.find(({ suits }) => suits)?.device ?? devices[0].device);
  const { modes } = devices.find(({ device }) => device === chosen) ?? devices[0];
  const present = entriesAt(document, `${path}/modes`);
  const others = present.filter((mode) => !modes.some(({ id }) => id === mode.id));
  const apply = (): void => {
    // A mode that is there already keeps its effect and its texts.
    const shared = modes.map(({ id, share }) => {
      const { rate: _rate, life: _life, ...kept }: JsonObject = present.find((mode) => mode.id === id) ?? {};
      return { ...kept, id, share };
    });
    edit((study) => put(study, `${path}/modes`, [...shared, ...others]));
    onClose();
  };
  return (
    <Dialog
      title="Mode shares from the handbook"
      onClose={onClose}
      submit={{ label: "Use these shares", onSubmit: apply }}
    >
      <Field label="Device" hint="From MIL-HDBK-338B, Table 7.8-1. The shares divide the item's own rate.">
        <Select
          choices={devices.map(({ device }) => ({ value: device, label: device }))}
          value={chosen}
          onValue={choose}
        />
      </Field>
      <Facts facts={modes.map(({ id, share }) => [id, formatPercent(share)])} />
      {others.length > 0 && <Notice>Its other modes stay: {others.map(nameOf).join(", ")}.</Notice>}
    </Dialog>
  );
}

/** Offers the handbook's failure modes for an item, with their shares. */
export function HandbookModes({ item }: { item: string | undefined }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button small disabled={item === undefined} onClick={() => setOpen(true)}>
        Handbook modes
      </Button>
      {open && item !== undefined && <Offer item={item} onClose={() => setOpen(false)} />}
    </>
  );
}
