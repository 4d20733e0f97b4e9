import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { storeWith } from "../sparql/update/store.js";

const TRIPLE = "<e:a> <e:p> <e:b> .";
const BINDINGS = [{ x: { type: "uri", value: "e:a" }, y: { type: "literal", value: "b", "xml:lang": "EN" } }];

let requests;
let origin;
let folder;
const server = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, origin);
  requests.push({ pathname, body: await text(request) });
  if (searchParams.has("to")) response.writeHead(307, { location: searchParams.get("to") }).end();
  else if (pathname === "/open/loop") response.writeHead(302, { location: pathname }).end();
  else if (pathname === "/open/slow") response.write(TRIPLE);
  else if (pathname === "/open/zipped") response.end(gzipSync(TRIPLE.repeat(1000)));
  else if (pathname === "/open/broken") response.end(`${TRIPLE}\n<e:a> <e:p> .`);
  else if (pathname === "/open/missing") response.writeHead(404).end();
  else if (pathname === "/sparql") response.end(JSON.stringify({ results: { bindings: BINDINGS } }));
  else response.end(TRIPLE);
});

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  origin = `http://127.0.0.1:${server.address().port}`;
  folder = mkdtempSync(join(tmpdir(), "scops-remote-"));
  mkdirSync(join(folder, "open"));
  writeFileSync(join(folder, "open", "data.nt"), TRIPLE);
  writeFileSync(join(folder, "closed.nt"), TRIPLE);
  symlinkSync(join(folder, "closed.nt"), join(folder, "open", "link.nt"));
});
beforeEach(() => {
  requests = [];
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
  rmSync(folder, { recursive: true });
});

async function quadsAfter(request, remote, signal?) {
  const { update, quads } = await storeWith("");
  await update(request, { remote, signal });
  return quads();
}

describe("LOAD", () => {
  const load = (path, limits = {}) =>
    quadsAfter(`LOAD <${origin}${path}>`, { allowLoad: [`${origin}/open`], ...limits });

  test("reads an allowed document, through redirects and gzip", async () => {
    expect(await load("/open/here?to=zipped")).toEqual(["a p b"]);
    expect(await quadsAfter(`LOAD <${origin}/data> INTO GRAPH :g`, { allowLoad: [origin] })).toEqual(["a p b g"]);
  });

  test("is refused by default, and by a policy for SERVICE, another scheme or another port", async () => {
    const others = [origin.replace("http", "https"), origin.slice(0, -1)];
    for (const remote of [undefined, { allowService: [origin] }, { allowLoad: others }]) {
      await expect(quadsAfter(`LOAD <${origin}/data>`, remote)).rejects.toThrow("LOAD is refused");
    }
    expect(requests).toEqual([]);
  });

  test.each(["/closed", "/opened", "/open/../closed", "/open/%2e%2e/closed", "/open/..%2Fclosed", "/open/..;/closed"])(
    "does not ask for %s",
    async (path) => {
      await expect(load(path)).rejects.toThrow("not among the allowed targets");
      expect(requests).toEqual([]);
    },
  );

  test("checks each redirect", async () => {
    await expect(load("/open/here?to=/closed")).rejects.toThrow("LOAD is refused");
    expect(requests.map(({ pathname }) => pathname)).toEqual(["/open/here"]);
    const file = pathToFileURL(join(folder, "closed.nt")).href;
    await expect(load(`/open/here?to=${file}`, { allowLoad: [origin, file] })).rejects.toThrow("redirects to a file");
  });

  test.each([
    ["/open/loop", {}, "more than 5 redirects"],
    ["/open/missing", {}, "status 404"],
    ["/open/slow", { timeoutSeconds: 0.05 }, "took more than 0.05 s"],
    ["/open/data", { maxDownloadBytes: 10 }, "more than 10 bytes"],
    ["/open/zipped", { maxDownloadBytes: 1000 }, "more than 1,000 bytes"],
    ["/open/broken", {}, "/open/broken:2"],
  ])("fails on %s, and loads nothing of it if silent", async (path, limits, message) => {
    await expect(load(path, limits)).rejects.toThrow(message);
    expect(await quadsAfter(`LOAD SILENT <${origin}${path}>`, { allowLoad: [origin], ...limits })).toEqual([]);
  });

  test("is not silent about an abort", async () => {
    const loading = quadsAfter(`LOAD SILENT <${origin}/open/slow>`, { allowLoad: [origin] }, AbortSignal.timeout(50));
    await expect(loading).rejects.toMatchObject({ name: "TimeoutError" });
  });

  test("reads files only within an allowed folder", async () => {
    const open = pathToFileURL(join(folder, "open")).href;
    const loadFile = (path) => quadsAfter(`LOAD <${open}/${path}>`, { allowLoad: [open] });
    expect(await loadFile("data.nt")).toEqual(["a p b"]);
    await expect(loadFile("../closed.nt")).rejects.toThrow("LOAD is refused");
    await expect(loadFile("link.nt")).rejects.toThrow("a link to somewhere else");
    await expect(loadFile("")).rejects.toThrow("not a regular file");
  });
});

describe("SERVICE", () => {
  const copy = (where, remote = { allowService: [origin] }) =>
    quadsAfter(`INSERT { ?x :p ?y } WHERE { ${where} }`, remote);

  test("posts its pattern, and joins the answers", async () => {
    expect(await copy(`SERVICE <${origin}/sparql> { ?x :q ?y }`)).toEqual(['a p "b"@en']);
    expect(new URLSearchParams(requests[0].body).get("query")).toBe("SELECT * WHERE { ?x <e:q> ?y }");
  });

  test("works within EXISTS", async () => {
    const where = `VALUES (?x ?y) { (:a :b) (:c :d) } FILTER EXISTS { SERVICE <${origin}/sparql> { ?x :q [] } }`;
    expect(await copy(where)).toEqual(["a p b"]);
  });

  test("is refused by default", async () => {
    await expect(copy(`SERVICE <${origin}/sparql> {}`, {})).rejects.toThrow("SERVICE is refused");
    expect(requests).toEqual([]);
  });

  test("fails on an answer that is not results or, if silent, binds nothing", async () => {
    await expect(copy(`SERVICE <${origin}/data> {}`)).rejects.toThrow("not SPARQL results");
    expect(await copy(`VALUES (?x ?y) { (:a :b) } SERVICE SILENT <${origin}/data> { ?x :q ?y }`)).toEqual(["a p b"]);
  });
});
