import { useRef } from "react";
import { useAction } from "../../../api";
import { useProject } from "../../../project";
import { CreateDraft } from "../../../saving/use-save";
import { toast, useNavigate } from "../../../ui";
import { draftHref } from "./links";

interface TargetLine {
  /** Where the change goes, to end a sentence. */
  where: string;
  /** Makes the draft if one is needed. Undefined if that failed. */
  open(title: string, baseRevisionId: string): Promise<{ draftId?: string } | undefined>;
  /** Goes to the draft if there is one, and otherwise says `news`. */
  finish(news: string): void;
  error?: string;
}

/** For a change that would be saved on the main line: where that is protected, a new draft takes it. */
export function useTargetLine(): TargetLine {
  const { id: projectId, rules } = useProject();
  const { run, error } = useAction(CreateDraft);
  const navigate = useNavigate();
  // A second attempt reuses the draft that the first one made.
  const draftId = useRef<string>(undefined);
  return {
    where: rules.protectedMain ? "in a new draft, since the main line is protected" : "on the main line",
    error,
    async open(title, baseRevisionId) {
      if (!rules.protectedMain) return {};
      draftId.current ??= (await run({ projectId, title: title.slice(0, 200), baseRevisionId }))?.draft?.id;
      return draftId.current === undefined ? undefined : { draftId: draftId.current };
    },
    finish: (news) => (draftId.current ? navigate(draftHref(projectId, draftId.current)) : toast(news)),
  };
}
