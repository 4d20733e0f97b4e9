import { createHash } from "node:crypto";
import { describe, expect, it, onTestFinished } from "vitest";
import { openRemoteStore } from "../../../../src/store/outside/sparql/remote-store.js";
import { range } from "../../../../src/support/collections.js";
import { closeTransitively, describeStoreContract, ex, inRun, lines, triplesOf } from "../contract.js";
import { graphSizes, startMockServer } from "./mock-server.js";
import { describeSparqlContract } from "./sparql-contract.js";

const [a, b, p, q, g] = [..."abpqg"].map(ex);
const CHAIN = range(7).map((at) => [ex(at), p, ex(at + 1)]);

async function serve(quads, habits?) {
  const server = await startMockServer(quads, habits);
  onTestFinished(server.stop);
  return server;
}

const open = async (quads, habits?, options?) => openRemoteStore((await serve(quads, habits)).url, options);
const withUser = (url) => url.replace("//", "//ann:p%40ss%2Fword@");

/** The message of the error that opening gives, without the server's URL. */
async function failureOf(intercept, urlOf = (url) => url, options?) {
  const { url } = await serve([], { intercept });
  const error = await openRemoteStore(urlOf(url), options).catch((failure) => failure);
  return error.message.replace(`${url}: `, "");
}

describeStoreContract("A server that caps results", (quads) => open(quads, { maxRows: quads.length > 100 ? 5000 : 4 }));
describeSparqlContract("A server whose default graph shows all", async (quads) => {
  const { url, store } = await serve(quads, { union: true });
  return { open: (options) => openRemoteStore(url, options), graphs: () => graphSizes(store) };
});

describe("a server's habits", () => {
  it("lose no triple of a default graph that also shows the named ones", async () => {
    const store = await open(
      [
        [a, p, b],
        [b, p, a, g],
      ],
      { union: true },
    );
    await inRun(store, closeTransitively);
    expect(await triplesOf(store.reader(), "default")).toEqual([`${a} ${p} ${b}`]);
    expect(await triplesOf(store.reader(), "asserted")).toEqual([`${a} ${p} ${b}`, `${b} ${p} ${a}`]);
  });

  it("hide no graph that was added after the last count", async () => {
    const server = await serve([[a, p, b]]);
    const store = await openRemoteStore(server.url);
    expect(await store.reader().counts("asserted")).toEqual([{ predicate: p, count: 1 }]);
    server.store.update(`INSERT DATA { GRAPH ${g} { ${b} ${p} ${a} } }`);
    expect(await store.reader().counts("asserted")).toEqual([{ predicate: p, count: 2 }]);
    expect(await triplesOf(store.reader(), "asserted")).toHaveLength(2);
  });

  it("lose no inference to a cap on updates", async () => {
    const store = await open(CHAIN, { maxWrites: 3 });
    const hidden = range(7).map((at) => [ex(at), q, "!witness"]);
    await inRun(store, async (run) => (await run.infer(hidden), closeTransitively(run)));
    const closure = range(8).flatMap((to) => range(to).map((from) => [ex(from), q, ex(to)]));
    expect(await triplesOf(store.reader(), "inferred")).toEqual(lines([...closure, ...hidden]));
  });

  it("lose no row to pages that overlap unless they are sorted", async () => {
    const rewrite = (query) => (query.includes("ORDER BY") ? query : query.replace(/ OFFSET \d+/, ""));
    const store = await open(CHAIN, { maxRows: 3, rewrite });
    expect(await triplesOf(store.reader(), "all")).toEqual(lines(CHAIN));
  });

  it("give an error if rows cannot be had", async () => {
    const store = await open(CHAIN, { maxRows: 3, rewrite: (query) => query.replace(/ OFFSET \d+/, "") });
    await expect(triplesOf(store.reader(), "all")).rejects.toThrow(/it gives only \d of a result's 7 rows/);
  });

  it("give an error if blank nodes come in pages", async () => {
    const store = await open(
      range(5).map((at) => [`_:n${at}`, p, a]),
      { maxRows: 3 },
    );
    await expect(triplesOf(store.reader(), "all")).rejects.toThrow("blank nodes in pages");
  });

  it("give an error if updates have no effect", async () => {
    const store = await open(CHAIN, { intercept: (_, response, form) => form.has("update") && response.end() });
    await expect(inRun(store, closeTransitively)).rejects.toThrow("accepts an update, but does not show");
  });
});

describe("a request", () => {
  it.each([
    [500, {}, "Out of\nmemory\n\nThe query was: …", "a query failed: status 500: Out of memory"],
    [503, { "content-type": "text/html" }, "<h1>Busy</h1>\u001b", "a query failed: status 503: Busy \\u001b"],
    [401, {}, "", "a query failed: the server wants a user name and a password"],
    [200, { "x-sql-state": "S1TAT" }, "{}", "a query failed: the server's time limit cut it short"],
    [200, {}, '{"results": {"bindings": [', "it does not answer a query with SPARQL results in JSON"],
  ])("fails in short on status %i and %j", async (status, headers, body, message) => {
    expect(await failureOf((_, response) => response.writeHead(status, headers).end(body))).toBe(message);
  });

  it("ends at the time limit, on an abort, and when the connection breaks", async () => {
    expect(await failureOf(() => true, undefined, { timeoutSeconds: 0.05 })).toBe("there was no answer within 0.05 s");
    const controller = new AbortController();
    const abort = () => (controller.abort(new Error("enough")), true);
    expect(await failureOf(abort, undefined, { signal: controller.signal })).toBe("enough");
    expect(await failureOf((request) => request.socket.destroy())).toMatch(/^the request failed: /);
  });

  it("follows no redirect", async () => {
    let visits = 0;
    const other = await serve([], { intercept: () => void visits++ });
    const message = await failureOf((_, response) => response.writeHead(307, { location: other.url }).end(), withUser);
    expect([message, visits]).toEqual([
      `a query failed: the server redirects to ${other.url}, and Scops follows no redirect`,
      0,
    ]);
  });
});

describe("credentials", () => {
  it("go to their own origin only, and into no description", async () => {
    const sent = [new Set(), new Set()];
    const queries = await serve([], { intercept: ({ headers }) => void sent[0].add(headers.authorization) });
    const updates = await serve([], {
      intercept: ({ headers }, response, form) => {
        sent[1].add(headers.authorization);
        queries.store.update(form.get("update"));
        return response.end();
      },
    });
    const store = await openRemoteStore(`${withUser(queries.url)}?key=secret`, { updateUrl: updates.url });
    await inRun(store, closeTransitively);
    expect(sent).toEqual([new Set([undefined, `Basic ${btoa("ann:p@ss/word")}`]), new Set([undefined])]);
    expect(store.description).toBe(queries.url);
  });

  it("answer a Digest challenge", async () => {
    const hash = (text) => createHash("sha256").update(text).digest("hex");
    const intercept = ({ headers: { authorization = "" } }, response) => {
      const field = (name) => new RegExp(`\\b${name}="?([^",]*)`).exec(authorization)?.[1];
      const parts = [hash("ann:r:p@ss/word"), "n", field("nc"), field("cnonce"), "auth", hash("POST:/sparql")];
      const challenge = 'Digest realm="r", nonce="n", qop="auth", algorithm=SHA-256';
      return (
        field("response") !== hash(parts.join(":")) && response.writeHead(401, { "www-authenticate": challenge }).end()
      );
    };
    const { url } = await serve(CHAIN, { intercept });
    expect(await triplesOf((await openRemoteStore(withUser(url))).reader(), "all")).toEqual(lines(CHAIN));
    expect(await failureOf(intercept, (plain) => plain.replace("//", "//ann:wrong@"))).toContain(
      "refuses the credentials",
    );
  });

  it("stay out of messages", async () => {
    const echo = ({ headers }, response) => response.writeHead(403).end(`no p@ss/word in ${headers.authorization}`);
    expect(await failureOf(echo, withUser)).toBe("a query failed: status 403: no *** in Basic ***");
    await expect(openRemoteStore("http://ann:pass/word@127.0.0.1/")).rejects.toThrow(
      /^the store's URL is not an HTTP URL$/,
    );
    const { url } = await serve([]);
    await expect(openRemoteStore(`${url}@127.0.0.1/`)).rejects.toThrow(/^the store's URL has an @ after its host/);
  });
});
