import { ApolloServer, type ApolloServerPlugin, HeaderMap } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import type { RequestHandler } from "express";
import {
  type ExecutionResult,
  GraphQLError,
  type GraphQLFormattedError,
  getOperationAST,
  parse,
  validate,
} from "graphql";
import { createHandler } from "graphql-sse/lib/use/express";
import type { Logger } from "pino";
import { AccessError } from "../access/rules";
import { MoveToThread, stayHere } from "../common/heavy-work";
import type { Services } from "../core/services";
import { outageBehind } from "../database/outage";
import { type Context, createContext } from "../graphql/context";
import { checkOperation, TOKEN_LIMIT } from "../graphql/limits";
import { schema } from "../schema";
import { refuse } from "./protections";

/** Logs an unexpected error, and gives the client only a reference to it, or the cause of an outage. */
export function internalError(log: Logger, err: unknown): GraphQLFormattedError {
  const extensions = { code: "INTERNAL_SERVER_ERROR" };
  const cause = outageBehind(err);
  if (cause) {
    log.error({ cause }, "requests fail");
    return { message: `${cause} Try again later, and tell the server's operator if it lasts.`, extensions };
  }
  const reference = crypto.randomUUID().slice(0, 8);
  log.error({ err, reference }, "a request failed");
  return { message: `Something went wrong on the server (reference ${reference}).`, extensions };
}

function masked(log: Logger, formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const code = formatted.extensions?.code;
  if (code !== undefined && code !== "INTERNAL_SERVER_ERROR") {
    // An error in a variable quotes all of it, which may be a whole study, or hold a password.
    return {
      ...formatted,
      message: formatted.message
        .replace(/ got invalid value .*?( at "[^"]*")?; (?!.*; )/s, " is invalid$1: ")
        .slice(0, 2000),
    };
  }
  const cause = error instanceof GraphQLError ? (error.originalError ?? error) : error;
  return cause instanceof MoveToThread ? formatted : { ...internalError(log, cause), path: formatted.path };
}

const guard: ApolloServerPlugin<Context> = {
  requestDidStart: async () => ({
    didResolveOperation: async ({ document, operation, operationName, request, contextValue }) => {
      if (operation?.operation === "subscription") {
        throw new GraphQLError("Send subscriptions to /graphql/stream.", {
          extensions: { code: "BAD_REQUEST", http: { status: 400 } },
        });
      }
      checkOperation(
        { schema, document, operationName, variables: request.variables },
        contextValue.principal !== null,
      );
      if (operation?.operation === "query") contextValue.load.remember();
    },
    willSendResponse: async ({ errors, response }) => {
      const cause = errors?.[0]?.originalError ?? errors?.[0];
      if (cause instanceof AccessError && cause.status === 401) response.http.status = 401;
    },
  }),
};

export async function queryHandler(services: Services): Promise<RequestHandler> {
  const apollo = new ApolloServer<Context>({
    schema,
    logger: services.log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    parseOptions: { maxTokens: TOKEN_LIMIT },
    formatError: (formatted, error) => masked(services.log, formatted, error),
    plugins: [
      guard,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return async (request, response) => {
    const headers = new HeaderMap(Object.entries(request.headers).map(([name, value]) => [name, String(value)]));
    const search = request.url.replace(/^[^?]*/, "");
    const reply = await apollo.executeHTTPGraphQLRequest({
      // Express leaves the body unset for a request that is not JSON; Apollo then gives the right refusal.
      httpGraphQLRequest: { method: request.method, headers, search, body: request.body ?? {} },
      context: async () => createContext(services, request, response),
    });
    stayHere();
    if (reply.body.kind !== "complete") throw new Error("The schema has nothing that is delivered in parts.");
    response
      .status(reply.status ?? 200)
      .setHeaders(reply.headers)
      .send(reply.body.string);
  };
}

/** Subscriptions as server-sent events, one for each connection, so that any API process can serve any of them. */
export function subscriptionHandler(services: Services): RequestHandler {
  const handle = createHandler<Record<string, unknown>>({
    authenticate: () => "",
    onSubscribe: ({ raw, context }, { query, variables, operationName }) => {
      const contextValue = createContext(services, raw, context.res);
      try {
        const document = parse(query, { maxTokens: TOKEN_LIMIT });
        const [mistake] = validate(schema, document);
        if (mistake) throw mistake;
        if (getOperationAST(document, operationName)?.operation !== "subscription") {
          throw new GraphQLError("Send queries and mutations to /graphql.");
        }
        checkOperation({ schema, document, operationName, variables }, contextValue.principal !== null);
        return {
          schema,
          document,
          operationName,
          variableValues: variables,
          contextValue: contextValue as Context & Record<string, unknown>,
        };
      } catch (error) {
        if (!(error instanceof GraphQLError)) throw error;
        return { data: null, errors: [error] };
      }
    },
    onNext: (_, __, result) => {
      const { errors, ...rest } = result as ExecutionResult;
      const shown = errors?.map((error) => (error.path ? masked(services.log, error.toJSON(), error) : error.toJSON()));
      return { ...rest, errors: shown as GraphQLError[] | undefined };
    },
  });
  return async (request, response) => {
    if (!response.locals.principal) refuse(response, 401, "UNAUTHENTICATED", "Sign in to subscribe.");
    else await handle(request, response.set("X-Accel-Buffering", "no"));
  };
}
