import { createContext, type ReactNode, use, useEffect, useRef } from "react";
import { announce, graphql, Loaded, type Permission, type ResultOf, useData } from "../api";
import { Dialog } from "../ui";
import { Entrance, SetUpForm, SignInForm } from "./sign-in";

const SessionQuery = graphql(`
  query Session {
    instance { needsSetUp singleSignOn takesPasswords sendsMail }
    viewer { id name email hasPassword addressConfirmed isAdministrator mayCreateWorkspaces workspaces { id name role permissions deleteAfter } }
  }
`);

type Answer = ResultOf<typeof SessionQuery>;
type Viewer = NonNullable<Answer["viewer"]>;
type Workspace = Viewer["workspaces"][number];

interface Session {
  instance: Answer["instance"];
  /** Still the last person signed in while `expired`, so that their page stays as it was. */
  viewer?: Viewer;
  expired: boolean;
}

const SessionContext = createContext<Session | undefined>(undefined);
export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

/** A context's value, where a missing provider is a fault in the program. */
export function provided<T>(value: T | undefined, provider: string): T {
  if (value === undefined) throw new Error(`This must be rendered inside ${provider}.`);
  return value;
}

export function SessionProvider({ children }: { children: ReactNode }): ReactNode {
  const result = useData(SessionQuery, {}, { refreshOn: ["SIGNED_OUT"] });
  const last = useRef<Viewer>(undefined);
  last.current = result.data?.viewer ?? last.current;
  useEffect(() => {
    const back = (): void => {
      if (!document.hidden) announce("RECONNECTED");
    };
    addEventListener("online", back);
    document.addEventListener("visibilitychange", back);
    return () => {
      removeEventListener("online", back);
      document.removeEventListener("visibilitychange", back);
    };
  }, []);
  return (
    <Loaded result={result}>
      {({ instance, viewer }) => (
        <SessionContext value={{ instance, viewer: last.current, expired: !viewer && last.current !== undefined }}>
          {children}
        </SessionContext>
      )}
    </Loaded>
  );
}

export function useSession(): Session {
  return provided(use(SessionContext), "SessionProvider");
}

export function useViewer(): Viewer {
  return provided(useSession().viewer, "SignedIn");
}

export function useWorkspace(): Workspace & { can(permission: Permission): boolean } {
  const workspace = provided(use(WorkspaceContext), "a workspace or a project");
  return { ...workspace, can: (permission) => workspace.permissions.includes(permission) };
}

/** Shows its children to someone who is signed in, and the way in to anyone else. */
export function SignedIn({ children }: { children: ReactNode }): ReactNode {
  const { instance, viewer, expired } = useSession();
  if (instance.needsSetUp && instance.takesPasswords)
    return (
      <Entrance title="Set up Meantime">
        <SetUpForm />
      </Entrance>
    );
  if (!viewer)
    return (
      <Entrance title="Sign in">
        <SignInForm instance={instance} />
      </Entrance>
    );
  return (
    <div key={viewer.id} style={{ display: "contents" }}>
      {children}
      {expired && (
        <Dialog title="Sign in again">
          <p className="muted">Your sign-in has ended. What you typed is still here.</p>
          <SignInForm instance={instance} email={viewer.email} />
        </Dialog>
      )}
    </div>
  );
}
