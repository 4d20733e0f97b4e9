import type { IncomingMessage, ServerResponse } from "node:http";
import { messageOf } from "../../support/errors.js";
import { asLimitError } from "../../support/engine-limits.js";
import { OutOfMemoryError } from "../../support/memory.js";
import { printable, truncated } from "../../support/text.js";
import { checkHost, crossOriginHeaders } from "./access.js";
import { Exchange } from "./exchange.js";
import { HttpError, httpErrorOf } from "./http-error.js";
import type { Route, Service } from "./route.js";
import type { Settings } from "./settings.js";

/** Only the workbench is a page: a browser must not guess so, nor run the XHTML that RDF/XML can spell. */
const COMMON_HEADERS = {
  "X-Content-Type-Options": "nosniff",
  "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'",
  "Cache-Control": "no-cache",
  Vary: "Accept, Origin",
};

const PREFLIGHT_SECONDS = 600;
const MAX_LOGGED_LENGTH = 300;

/** Takes each request through the checks to its handler, turns failures into responses, and logs. */
export class Dispatcher {
  /** The names that a Host header may have, if not any. */
  hostNames: readonly string[] | undefined;
  private readonly underWay = new Map<Exchange, Promise<void>>();
  private isStopping = false;

  constructor(
    private readonly service: Service,
    private readonly settings: Settings,
  ) {
    this.hostNames = settings.hostNames;
  }

  dispatch(request: IncomingMessage, response: ServerResponse, route: Route | HttpError): void {
    const exchange = new Exchange(request, response, this.settings);
    this.underWay.set(
      exchange,
      this.answer(exchange, route).finally(() => this.underWay.delete(exchange)),
    );
  }

  /** Refuses further requests and waits for those under way, cutting off the reads after a while. */
  async drain(): Promise<void> {
    this.isStopping = true;
    const cutOffReads = () => {
      for (const exchange of this.underWay.keys()) if (!exchange.isWrite) exchange.abort(stopping());
    };
    const timer = setTimeout(cutOffReads, this.settings.graceSeconds * 1000);
    await Promise.all(this.underWay.values());
    clearTimeout(timer);
  }

  private async answer(exchange: Exchange, route: Route | HttpError): Promise<void> {
    const { request, response, signal } = exchange;
    const start = performance.now();
    const client = request.socket.remoteAddress ?? "-";
    let outcome: string;
    try {
      await this.handle(exchange, route);
      outcome = String(response.statusCode);
    } catch (thrown) {
      const error: unknown = signal.aborted ? signal.reason : asLimitError(thrown);
      const failure = httpErrorOf(error);
      // Only the server's own words are logged: a message about a request may quote it.
      const isOwnMessage = signal.aborted || failure.status === 500 || error instanceof OutOfMemoryError;
      const cause = isOwnMessage ? ` (${messageOf(error)})` : "";
      outcome = `${response.headersSent ? "broken" : failure.status}${cause}`;
      exchange.fail(failure);
    } finally {
      exchange.dispose();
    }
    const milliseconds = Math.round(performance.now() - start);
    const fields = [
      new Date().toISOString(),
      client,
      request.method ?? "-",
      exchange.path,
      `${milliseconds}ms`,
      outcome,
    ];
    this.settings.log?.(fields.map((field) => printable(truncated(field, MAX_LOGGED_LENGTH))).join(" "));
  }

  private async handle(exchange: Exchange, route: Route | HttpError): Promise<void> {
    const { headers, method = "GET" } = exchange.request;
    exchange.setHeaders(COMMON_HEADERS);
    if (headers.host !== undefined) checkHost(headers.host, this.hostNames);
    exchange.setHeaders(crossOriginHeaders(headers, this.settings.origins));
    if (this.isStopping) throw stopping();
    if (route instanceof HttpError) throw route;

    const allowed = [...Object.keys(route), "HEAD", "OPTIONS"].join(", ");
    if (method === "OPTIONS") return answerOptions(exchange, allowed);
    const handler = route[method === "HEAD" ? "GET" : method];
    if (handler === undefined) throw new HttpError(405, `the methods here are ${allowed}`, { Allow: allowed });
    exchange.startClock("answer");
    await handler(exchange, this.service);
  }
}

function answerOptions(exchange: Exchange, allowed: string): void {
  const { headers } = exchange.request;
  if (headers.origin !== undefined) {
    exchange.setHeaders({
      "Access-Control-Allow-Methods": allowed,
      "Access-Control-Allow-Headers": "Authorization, Content-Type, *",
      "Access-Control-Max-Age": String(PREFLIGHT_SECONDS),
    });
  }
  exchange.sendStatus(204, { Allow: allowed });
}

function stopping(): HttpError {
  return new HttpError(503, "the server is stopping", { Connection: "close" });
}
