import type { StudyDocument } from "@meantime/model";
import { graphql, useAction } from "../../api";
import { useWorkspace } from "../../shell";
import { hrefOf, useNavigate } from "../../ui";
import { StartRun } from "../../workbench/run-button";
import { useAwaitedRules } from "./new-project-rules";

const CreateProject = graphql(`
  mutation CreateProject($workspaceId: ID!, $name: String!, $study: JSON, $message: String, $rules: ProjectRulesInput) {
    createProject(workspaceId: $workspaceId, name: $name, study: $study, message: $message, rules: $rules) { project { id } error { message } }
  }
`);

interface Creation {
  /** True once the project exists. With `run`, it goes on to the comparison. */
  create(name: string, study: StudyDocument, message: string, how?: { run?: boolean }): Promise<boolean>;
  busy: boolean;
  error?: string;
}

export function useCreateProject(): Creation {
  const { id: workspaceId } = useWorkspace();
  const { whenKnown, waiting } = useAwaitedRules();
  const navigate = useNavigate();
  const creating = useAction(CreateProject);
  const starting = useAction(StartRun);
  return {
    busy: waiting || creating.busy || starting.busy,
    error: creating.error,
    async create(typed, study, message, { run = false } = {}) {
      const name = typed.trim();
      const rules = await whenKnown();
      const project = (await creating.run({ workspaceId, name, study: { ...study, name }, message, rules }))?.project;
      if (!project) return false;
      const started = run
        ? (await starting.run({ input: { projectId: project.id, settings: { explain: true } } }))?.run
        : undefined;
      navigate(started ? hrefOf("/run", { id: started.id }) : hrefOf("/project", { id: project.id }));
      return true;
    },
  };
}
