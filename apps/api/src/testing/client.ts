import { createClient } from "graphql-sse";
import { schema } from "../schema";

/** An operation on one root field, with its arguments as variables of the schema's own types. */
export function operation(kind: "query" | "mutation" | "subscription", name: string, args: object, selection: string) {
  const field = schema.getRootType(kind).getFields()[name];
  if (!field) throw new Error(`There is no ${kind} ${name}.`);
  const used = Object.keys(args).map(
    (key) => field.args.find((arg) => arg.name === key) ?? { name: key, type: "Unknown" },
  );
  const list = (parts: string[]) => (parts.length > 0 ? `(${parts.join(", ")})` : "");
  const variables = list(used.map((arg) => `$${arg.name}: ${arg.type}`));
  return `${kind} ${variables} { ${name}${list(used.map((arg) => `${arg.name}: $${arg.name}`))} ${selection && `{ ${selection} }`} }`;
}

const ERROR =
  "error { code message field mistakes { path message fix } conflicts { path label base mine theirs } headRevisionId }";

/** Someone who uses the API over HTTP, and keeps cookies as a browser does. */
export class Client {
  constructor(
    public url: string,
    public headers: Record<string, string> = {},
    public user = { id: "", email: "" },
  ) {}

  /** The same person at another API process. */
  at(url: string) {
    return new Client(url, { ...this.headers }, this.user);
  }

  async fetch(path: string, init: RequestInit = {}) {
    const response = await fetch(new URL(path, this.url), {
      redirect: "manual",
      ...init,
      headers: { ...this.headers, ...init.headers },
    });
    const set = response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
    const jar = new Map(
      [...(this.headers.cookie?.split("; ") ?? []), ...set].map((pair) => [pair.split("=")[0], pair]),
    );
    if (set.length > 0) this.headers.cookie = [...jar.values()].join("; ");
    return response;
  }

  /** The whole reply, errors included. */
  async request(query: string, variables: object = {}) {
    const body = JSON.stringify({ query, variables });
    const response = await this.fetch("/graphql", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    return { status: response.status, ...(await response.json()) };
  }

  async query(query: string, variables: object = {}) {
    const { data, errors } = await this.request(query, variables);
    if (errors) throw new Error(`${errors[0].extensions?.code}: ${errors[0].message}`);
    return data;
  }

  /** `get("project", id, "name")` */
  async get(name: string, id: string, selection: string) {
    return (await this.query(operation("query", name, { id }, selection), { id }))[name];
  }

  /** A mutation's payload, with its `error`. */
  async attempt(name: string, args: object, selection = "") {
    return (await this.query(operation("mutation", name, args, `${selection} ${ERROR}`), args))[name];
  }

  /** A mutation that must succeed. */
  async mutate(name: string, args: object, selection = "") {
    const payload = await this.attempt(name, args, selection);
    if (payload.error) throw new Error(`${name}: ${payload.error.code}: ${payload.error.message}`);
    return payload;
  }

  /** Resolves once the server is listening. `events` fills as they come. */
  async subscribe(name: string, args: object, selection: string) {
    const stream = { events: [], errors: [], ended: false, close: () => {} };
    await new Promise<void>((listening) => {
      const client = createClient({
        url: `${this.url}/graphql/stream`,
        headers: this.headers,
        retryAttempts: 0,
        on: { connected: () => listening() },
      });
      const end = (error?: unknown) => {
        if (error) stream.errors.push(error);
        stream.ended = true;
        listening();
      };
      stream.close = client.subscribe(
        { query: operation("subscription", name, args, selection), variables: args },
        {
          next: ({ data, errors }) => (errors ? stream.errors.push(...errors) : stream.events.push(data[name])),
          error: end,
          complete: end,
        },
      );
    });
    return stream;
  }
}
