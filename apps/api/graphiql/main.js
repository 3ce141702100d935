import { GraphiQL } from "graphiql";
import { createClient } from "graphql-sse";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import "graphiql/style.css";

const DEFAULT_QUERY = `# Sign in to Meantime in this browser first, or add an Authorization header below.
{
  viewer {
    name
    workspaces { name projects { nodes { id name } } }
  }
}
`;

globalThis.MonacoEnvironment = {
  getWorker: (_, label) =>
    new Worker(`/graphiql/${["json", "graphql"].includes(label) ? label : "editor"}.worker.js`, { type: "module" }),
};

async function fetcher(request, { headers, documentAST } = {}) {
  const operations = (documentAST?.definitions ?? []).filter(({ operation }) => operation);
  const chosen = operations.find(({ name }) => name?.value === request.operationName) ?? operations[0];
  if (chosen?.operation === "subscription") return createClient({ url: "/graphql/stream", headers }).iterate(request);
  const body = JSON.stringify(request);
  return (
    await fetch("/graphql", { method: "POST", headers: { ...headers, "content-type": "application/json" }, body })
  ).json();
}

createRoot(document.getElementById("root")).render(createElement(GraphiQL, { fetcher, defaultQuery: DEFAULT_QUERY }));
