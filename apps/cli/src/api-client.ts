import { type Mistake, StudyError } from "@meantime/model";

export interface UserError {
  code: string;
  message: string;
  mistakes: Mistake[];
}

export const USER_ERROR = "error { code message mistakes { path message fix } }";

/** The server is away or busy, so asking again may work. */
export class Unavailable extends Error {}

export type Api = <Data>(query: string, variables?: object) => Promise<Data>;

export function apiClient(url: string, token: string): Api {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url)) {
    throw new StudyError([
      { path: "", message: `"${url}" is not a server's address.`, fix: "Write it like http://localhost:4000." },
    ]);
  }
  const endpoint = `${url.replace(/(\/graphql)?\/?$/, "")}/graphql`;
  return async <Data>(query: string, variables?: object): Promise<Data> => {
    const headers = { "content-type": "application/json", authorization: `Bearer ${token.trim()}` };
    const response = await fetch(endpoint, {
      method: "POST",
      headers,
      body: JSON.stringify({ query, variables }),
      redirect: "manual",
    }).catch((error: Error) => {
      const cause = error.cause as NodeJS.ErrnoException | undefined;
      throw new Unavailable(
        `Cannot reach ${endpoint}: ${cause?.message || cause?.code || "the token has characters that cannot be sent"}.`,
      );
    });
    const reply = (await response.json().catch(() => ({}))) as {
      data?: Data;
      errors?: { message: string; extensions?: { code?: string } }[];
    };
    if (reply.data && !reply.errors) return reply.data;
    if (response.status === 401)
      throw new Error("The server does not accept the token. It may have expired or been revoked.");
    const [error] = reply.errors ?? [];
    if (response.status === 413 && !error)
      throw new Error(
        "A proxy in front of the server refuses a request of this size. Ask the server's operator to raise its limit.",
      );
    const passing =
      response.status >= 500 || response.status === 429 || error?.extensions?.code === "INTERNAL_SERVER_ERROR";
    throw new (passing ? Unavailable : Error)(
      error?.message ?? `${endpoint} answered ${response.status}, and not as Meantime does.`,
    );
  };
}

/** A mutation's payload, unless it was refused. */
export function accepted<Payload extends { error: UserError | null }>(payload: Payload): Payload {
  const { error } = payload;
  if (!error) return payload;
  if (error.mistakes.length > 0) throw new StudyError(error.mistakes);
  throw error.code === "INVALID_INPUT"
    ? new StudyError([{ path: "", message: error.message }])
    : new Error(error.message);
}
