import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { once } from "node:events";
import { paced } from "../../support/task.js";
import { printable, truncated } from "../../support/text.js";
import { writeRefusal } from "./access.js";
import { HttpError } from "./http-error.js";
import { Parameters } from "./parameters.js";
import type { Settings } from "./settings.js";

/** So much of a response is computed before its status is sent. A shorter one has a Content-Length. */
const HELD_BACK_CHARACTERS = 1 << 15;
const MAX_ERROR_LINE_LENGTH = 2000;
const CLIENT_GONE = 499;

/** One request and its response. Its signal fires when there is no point, or no time, to go on. */
export class Exchange {
  readonly path: string;
  readonly parameters = new Parameters();
  /** Set once the token has been accepted for a write, which a stopping server lets finish. */
  isWrite = false;
  private readonly controller = new AbortController();
  private deadline?: NodeJS.Timeout;

  constructor(
    readonly request: IncomingMessage,
    readonly response: ServerResponse,
    readonly settings: Settings,
  ) {
    const target = request.url ?? "/";
    [this.path] = target.split("?", 1);
    this.parameters.add(target.slice(this.path.length + 1));
    request.socket.once("close", this.onClientGone);
  }

  private readonly onClientGone = () => this.abort(new HttpError(CLIENT_GONE, "the client has gone"));

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** The scheme and authority by which the client knows this server. */
  get origin(): string {
    const { headers, socket } = this.request;
    const scheme = headers["x-forwarded-proto"] === "https" ? "https" : "http";
    return `${scheme}://${headers.host ?? `localhost:${socket.localPort}`}`;
  }

  /** The formats that the URL or the form asks for by name. */
  get requestedFormats(): string[] {
    return ["format", "output", "results"].flatMap((name) => this.parameters.all(name));
  }

  get hasToken(): boolean {
    return writeRefusal(this.request.headers, this.settings.token) === undefined;
  }

  authoriseWrite(): void {
    const refusal = writeRefusal(this.request.headers, this.settings.token);
    if (refusal !== undefined) throw refusal;
    this.isWrite = true;
  }

  abort(reason: HttpError): void {
    this.controller.abort(reason);
  }

  /** Starts the time limit afresh, for receiving the request or for answering it. */
  startClock(phase: "receive" | "answer"): void {
    const { timeoutSeconds } = this.settings;
    const status = phase === "receive" ? 408 : 503;
    const reason = `the request took more than ${timeoutSeconds} s to ${phase}, which is the limit (--timeout)`;
    clearTimeout(this.deadline);
    this.deadline = setTimeout(() => this.abort(new HttpError(status, reason)), timeoutSeconds * 1000);
  }

  dispose(): void {
    clearTimeout(this.deadline);
    this.request.socket.off("close", this.onClientGone);
  }

  setHeaders(headers: Readonly<Record<string, string | string[]>>): void {
    for (const [name, value] of Object.entries(headers)) this.response.setHeader(name, value);
  }

  sendStatus(status: 201 | 204, headers: OutgoingHttpHeaders = {}): void {
    this.response.writeHead(status, headers).end();
  }

  sendText(status: number, text: string, headers: OutgoingHttpHeaders = {}): void {
    this.sendWhole(status, `${text}\n`, { ...headers, "Content-Type": "text/plain; charset=utf-8" });
  }

  /** Computes the chunks no faster than the client reads them. */
  async stream(chunks: Iterable<string>, mediaType: string, otherHeaders: OutgoingHttpHeaders = {}): Promise<void> {
    const { request, response } = this;
    const headers = { ...otherHeaders, "Content-Type": `${mediaType}; charset=utf-8` };
    let held = "";
    for await (const chunk of paced(chunks, this.signal)) {
      if (response.headersSent) {
        await this.write(chunk);
        continue;
      }
      held += chunk;
      if (held.length < HELD_BACK_CHARACTERS) continue;
      response.writeHead(200, headers);
      if (request.method === "HEAD") break;
      await this.write(held);
    }
    if (response.headersSent) response.end();
    else this.sendWhole(200, held, headers);
    if (!response.writableFinished) await this.clientReads("finish");
  }

  /** A response that has begun ends in a reset, which even an HTTP/1.0 client cannot take for its proper end. */
  fail({ status, message, headers }: HttpError): void {
    const { socket } = this.request;
    if (socket.destroyed) return;
    if (this.response.headersSent) {
      socket.resetAndDestroy();
      return;
    }
    const lines = message.split("\n").map((line) => printable(truncated(line, MAX_ERROR_LINE_LENGTH)));
    this.sendText(status, lines.join("\n"), status === 408 ? { ...headers, Connection: "close" } : headers);
  }

  private sendWhole(status: number, body: string, headers: OutgoingHttpHeaders): void {
    this.response.writeHead(status, { ...headers, "Content-Length": Buffer.byteLength(body) }).end(body);
  }

  private async write(chunk: string): Promise<void> {
    if (!this.response.write(chunk)) await this.clientReads("drain");
  }

  private async clientReads(event: "drain" | "finish"): Promise<void> {
    const giveUp = () => this.abort(new HttpError(408, "the client has stopped reading"));
    const timer = setTimeout(giveUp, this.settings.stallSeconds * 1000);
    try {
      await once(this.response, event, { signal: this.signal });
    } finally {
      clearTimeout(timer);
    }
  }
}
