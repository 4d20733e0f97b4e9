/** One URL that speaks the SPARQL 1.1 Protocol. `fetch` is not used, because it waits five minutes at most. */
import http, { type IncomingHttpHeaders, type IncomingMessage } from "node:http";
import https from "node:https";
import { causeOf } from "../../../support/errors.js";
import { printable, truncated, withSeparators } from "../../../support/text.js";
import { type Credentials, UNAUTHORIZED } from "./authentication.js";
import { SparqlStoreError } from "./connection.js";

export interface Answer {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly challenges: readonly string[];
  readonly body: string;
}

const MAX_BYTES = 400_000_000;
const MAX_CAUSE_LENGTH = 300;

/** The first learns the challenge, which a concurrent request may replace before the second. */
const MAX_TRIES = 3;

export class Endpoint {
  /** Without credentials, and without the query string, which may hold a key. */
  readonly description: string;
  private readonly target: URL;
  private readonly client: typeof http | typeof https;
  private readonly agent: http.Agent;

  constructor(
    url: URL,
    private readonly credentials: Credentials | undefined,
    private readonly seconds: number,
  ) {
    this.description = url.origin + url.pathname;
    this.target = new URL(this.description + url.search);
    this.client = url.protocol === "https:" ? https : http;
    this.agent = new this.client.Agent({ keepAlive: true, maxSockets: 4 });
  }

  /** Gives only an answer that reports success. */
  async post(kind: "query" | "update", text: string, signal?: AbortSignal): Promise<Answer> {
    const form = new URLSearchParams({ [kind]: text }).toString();
    let answer = await this.exchange(form, signal);
    for (let tries = 1; tries < MAX_TRIES; tries++) {
      if (!this.credentials?.learn(answer.status, answer.challenges)) break;
      answer = await this.exchange(form, signal);
    }
    const fault = this.faultOf(answer);
    if (fault !== undefined) throw this.error(`${kind === "query" ? "a query" : "an update"} failed: ${fault}`);
    return answer;
  }

  error(reason: string): SparqlStoreError {
    return new SparqlStoreError(this.description, reason);
  }

  close(): void {
    this.agent.destroy();
  }

  private faultOf({ status, headers, body }: Answer): string | undefined {
    // When its time is up, Virtuoso reports success and gives what it has found so far.
    if (headers["x-sql-state"] === "S1TAT") return "the server's time limit cut it short";
    if (status >= 200 && status < 300 && status !== 206) return undefined;
    if (headers.location !== undefined && URL.canParse(headers.location, this.description)) {
      const { origin, pathname } = new URL(headers.location, this.description);
      return `the server redirects to ${this.inShort(origin + pathname)}, and Scops follows no redirect`;
    }
    if (status === UNAUTHORIZED) {
      return this.credentials ? "the server refuses the credentials" : "the server wants a user name and a password";
    }
    const isPage = headers["content-type"]?.includes("html") === true;
    const cause = this.inShort(
      isPage ? body.slice(0, 10_000).replace(/<[^<>]*>/g, " ") : body.split(/\r?\n\r?\n/, 1)[0],
    );
    return `status ${status}${cause === "" ? "" : `: ${cause}`}`;
  }

  private inShort(text: string): string {
    const { search } = this.target;
    const concealed = this.credentials?.conceal(text) ?? text;
    const line = (search === "" ? concealed : concealed.replaceAll(search, "")).replace(/\s+/g, " ").trim();
    return printable(truncated(line, MAX_CAUSE_LENGTH));
  }

  private async exchange(form: string, signal?: AbortSignal): Promise<Answer> {
    signal?.throwIfAborted();
    const stop = new AbortController();
    const abort = () => stop.abort();
    const timer = setTimeout(abort, Math.min(this.seconds * 1000, 2 ** 31 - 1));
    signal?.addEventListener("abort", abort);
    try {
      const response = await this.send(form, stop.signal);
      const challenges = response.headersDistinct["www-authenticate"] ?? [];
      return { status: response.statusCode ?? 0, headers: response.headers, challenges, body: await bodyOf(response) };
    } catch (error) {
      signal?.throwIfAborted();
      if (stop.signal.aborted) throw this.error(`there was no answer within ${this.seconds} s`);
      const cause: unknown = error instanceof AggregateError ? error.errors[0] : error;
      throw this.error(`the request failed: ${this.inShort(causeOf(cause))}`);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    }
  }

  private send(form: string, signal: AbortSignal): Promise<IncomingMessage> {
    const authorization = this.credentials?.authorization(this.target.pathname + this.target.search);
    const headers = {
      accept: "application/sparql-results+json, */*;q=0.1",
      "content-type": "application/x-www-form-urlencoded",
      ...(authorization && { authorization }),
    };
    return new Promise((resolve, reject) => {
      const request = this.client.request(this.target, { method: "POST", agent: this.agent, headers, signal });
      let isAnswered = false;
      request.on("response", (response) => {
        isAnswered = true;
        resolve(response);
      });
      request.on("error", (error: NodeJS.ErrnoException) => {
        // The server has closed an idle connection. Each of our requests may be repeated.
        const wasIdle = request.reusedSocket && !isAnswered && (error.code === "ECONNRESET" || error.code === "EPIPE");
        if (wasIdle) resolve(this.send(form, signal));
        else reject(error);
      });
      request.end(form);
    });
  }
}

async function bodyOf(response: AsyncIterable<Buffer>): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Error(`the answer has more than ${withSeparators(MAX_BYTES)} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
