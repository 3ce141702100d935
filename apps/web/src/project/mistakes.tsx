import type { Mistake } from "@meantime/model";
import { CircleAlert } from "lucide-react";
import { type ReactNode, useState } from "react";
import { placeOf } from "../study/option-edits";
import { useStudy } from "../study/use-study";
import { Button, Dialog, plural } from "../ui";
import { PathLink } from "./path-link";

type Listed = Pick<Mistake, "path" | "message"> & { fix?: string | null };

/** Mistakes, each with a link to its field. */
export function MistakeList({ mistakes, onFollow }: { mistakes: readonly Listed[]; onFollow?(): void }): ReactNode {
  return (
    <ul className="plain-list divided">
      {mistakes.map(({ path, message, fix }) => (
        <li key={path + message}>
          <PathLink {...placeOf(path)} onClick={onFollow} />
          <div>
            {message} <span className="muted">{fix}</span>
          </div>
        </li>
      ))}
    </ul>
  );
}

export function MistakesButton(): ReactNode {
  const { allMistakes } = useStudy();
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  if (allMistakes.length === 0) return null;
  return (
    <>
      <Button
        variant="danger"
        icon={CircleAlert}
        aria-label={plural(allMistakes.length, "mistake")}
        onClick={() => setOpen(true)}
      >
        {allMistakes.length}
        <span className="wide-only">{allMistakes.length === 1 ? "mistake" : "mistakes"}</span>
      </Button>
      {open && (
        <Dialog title="Mistakes to mend" onClose={close}>
          <MistakeList mistakes={allMistakes} onFollow={close} />
        </Dialog>
      )}
    </>
  );
}
