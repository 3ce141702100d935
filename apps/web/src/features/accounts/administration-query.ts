import { graphql, type ResultOf } from "../../api";

export const AdministrationQuery = graphql(`
  query Administration {
    administration {
      workspaceCreators
      accounts {
        id name email addressConfirmed disabled anonymised isAdministrator namedAsCreator
        hasPassword hasSecondFactor usesSingleSignOn memberships { workspaceName role }
      }
      workspaces { id name memberCount owners deleteAfter deletedAt }
    }
  }
`);

export type Server = NonNullable<ResultOf<typeof AdministrationQuery>["administration"]>;
export type Account = Server["accounts"][number];
