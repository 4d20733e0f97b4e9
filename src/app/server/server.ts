import { STATUS_CODES } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from "fastify";
import { causeOf, ScopsError } from "../../support/errors.js";
import type { Database } from "../database.js";
import { WORKBENCH_ROUTES } from "../workbench/routes.js";
import { isLoopback } from "./access.js";
import { Dispatcher } from "./dispatcher.js";
import { STORE_PATH, STORE_ROUTE } from "./graph-store-protocol.js";
import { HttpError } from "./http-error.js";
import { QuerySlots } from "./query-slots.js";
import type { Route } from "./route.js";
import { MAX_CONNECTIONS, MAX_HEADER_BYTES, type Settings } from "./settings.js";
import { SPARQL_ROUTE } from "./sparql-protocol.js";

export interface Server {
  /** Without a path. */
  readonly url: string;
  readonly isOnLoopback: boolean;
  /** Takes no new connection, and resolves once the writes under way are done. The database stays open. */
  stop(): Promise<void>;
}

const ROUTES: Readonly<Record<string, Route>> = {
  ...WORKBENCH_ROUTES,
  "/health": { GET: (exchange) => exchange.sendText(200, "ok") },
  "/sparql": SPARQL_ROUTE,
  [STORE_PATH]: STORE_ROUTE,
  [`${STORE_PATH}/*`]: STORE_ROUTE,
};

const HEADERS_SECONDS = 30;

export async function startServer(database: Database, settings: Settings): Promise<Server> {
  const { host, port } = settings;
  const dispatcher = new Dispatcher({ database, slots: new QuerySlots(settings.maxQueries) }, settings);
  const app = buildApp(dispatcher, settings);
  await app.ready();
  // Fastify's own `listen` opens a second server for `localhost`, to which the limits would not apply.
  await new Promise<void>((resolve, reject) => {
    app.server.on("error", reject).listen({ host, port }, resolve);
  }).catch((error: unknown) => {
    throw new ScopsError(`cannot listen on ${host}, port ${port}: ${causeOf(error)}`);
  });

  const bound = app.server.address() as AddressInfo;
  const isOnLoopback = isLoopback(bound.address);
  if (!isOnLoopback && settings.hostNames.length === 0) dispatcher.hostNames = undefined;
  return {
    url: `http://${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`,
    isOnLoopback,
    async stop() {
      const closed = new Promise((resolve) => app.server.close(resolve));
      await dispatcher.drain();
      app.server.closeAllConnections();
      await closed;
    },
  };
}

function buildApp(dispatcher: Dispatcher, { timeoutSeconds }: Settings): FastifyInstance {
  const handlerOf = (route: Route | HttpError) => (request: FastifyRequest, reply: FastifyReply) => {
    dispatcher.dispatch(request.raw, reply.hijack().raw, route);
  };
  const app = fastify({
    http: { maxHeaderSize: MAX_HEADER_BYTES, headersTimeout: HEADERS_SECONDS * 1000 },
    // This ends a body that goes on after its request was refused. Any other meets its own time limit first.
    requestTimeout: Math.ceil(timeoutSeconds + HEADERS_SECONDS) * 1000,
    routerOptions: { ignoreTrailingSlash: true },
    frameworkErrors: (_, request, reply) => handlerOf(new HttpError(400, "the URL is malformed"))(request, reply),
    clientErrorHandler: refuseMalformed,
  });
  app.server.maxConnections = MAX_CONNECTIONS;

  // Handlers read their own bodies, after the checks and under the limit that the token decides.
  for (const method of app.supportedMethods) app.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  for (const [path, route] of Object.entries(ROUTES)) app.all(path, handlerOf(route));
  app.setNotFoundHandler(handlerOf(new HttpError(404, "there is nothing here: the SPARQL endpoint is at /sparql")));
  return app;
}

/** Answers what is not an HTTP request. If the connection has had a response, one might still be under way. */
function refuseMalformed({ code }: { readonly code: string }, socket: Socket): void {
  if (socket.writable && socket.bytesWritten === 0) {
    const [status, reason] = refusalOf(code);
    const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n`;
    const type = "Content-Type: text/plain; charset=utf-8\r\nX-Content-Type-Options: nosniff\r\n";
    socket.write(`${head}${type}Content-Length: ${reason.length + 1}\r\n\r\n${reason}\n`);
  }
  socket.destroy();
}

function refusalOf(code: string): [status: number, reason: string] {
  if (code === "HPE_HEADER_OVERFLOW") return [431, "the URL and headers are too long: send a long query with POST"];
  if (code === "ERR_HTTP_REQUEST_TIMEOUT") return [408, "the request took too long to arrive"];
  return [400, "this is not well-formed HTTP"];
}
