export { type Command, useCommands } from "./commands";
export { SignedIn, useSession, useViewer, useWorkspace } from "./session";
export { CodeField, Entrance, readForm, SignInForm, useTitle } from "./sign-in";
export { NotFound } from "./workspace-frame";
