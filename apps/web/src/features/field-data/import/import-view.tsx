import { TABLE_LIMITS } from "@meantime/formats";
import { type ReactNode, useState } from "react";
import { Field, Input, Notice, Page } from "../../../ui";
import styles from "../field-data.module.css";
import { ImportHistory } from "./history";
import { type ChosenFile, ImportForm } from "./import-form";

export function ImportView(): ReactNode {
  const [file, setFile] = useState<ChosenFile & { key: number }>();
  const [problem, setProblem] = useState<string>();
  const open = async (input: HTMLInputElement): Promise<void> => {
    const chosen = input.files?.[0];
    if (!chosen) return;
    const tooLarge = chosen.size > TABLE_LIMITS.bytes;
    setProblem(tooLarge ? `${chosen.name} is larger than the limit of ${TABLE_LIMITS.bytes / 1e6} MB.` : undefined);
    setFile(
      tooLarge
        ? undefined
        : { name: chosen.name, bytes: new Uint8Array(await chosen.arrayBuffer()), key: performance.now() },
    );
    // So that the same file, once mended, can be chosen again.
    input.value = "";
  };
  return (
    <Page
      title="Import"
      description="Asset registers and work orders go to the workspace. Worksheets, parts lists and parameters go into this study. Life data are fitted."
    >
      <div className={file ? "row" : `stack ${styles.drop}`}>
        <Field label="A table as CSV, TSV or XLSX">
          <Input type="file" className={styles.file} onInput={(event) => open(event.currentTarget)} />
        </Field>
      </div>
      {problem && <Notice tone="danger">{problem}</Notice>}
      {file && <ImportForm key={file.key} file={file} />}
      <ImportHistory />
    </Page>
  );
}
