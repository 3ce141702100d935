import { type ReactNode, useState } from "react";

/** For a sheet's `onPasteTable`. The reader is loaded with the first paste that may have headings. */
export function useTablePaste(kind: "parts" | "worksheet"): {
  take(text: string): Promise<boolean>;
  dialog: ReactNode;
} {
  const [dialog, setDialog] = useState<ReactNode>();
  const take = async (text: string): Promise<boolean> => {
    const { hasHeadings, PasteDialog } = await import("./paste-dialog");
    if (!hasHeadings(text, kind)) return false;
    setDialog(<PasteDialog text={text} kind={kind} onClose={() => setDialog(undefined)} />);
    return true;
  };
  return { take, dialog };
}
