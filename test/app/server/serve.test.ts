import { once } from "node:events";
import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { EX } from "../../support/triples.js";
import { BEARER, ENDLESS_COUNT, eventually, NUMBERS, PETS, spawnServer, TOKEN } from "./servers.js";

test.each(["SIGTERM", "SIGINT"])("it serves read-only on loopback, logs, and stops on %s", async (signal) => {
  const { folder } = workspace({ "pets.ttl": PETS });
  const { line, ask, update, child, exited } = await spawnServer(["pets.ttl"], { cwd: folder });
  expect(line).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/sparql$/);
  expect([await ask(":tom a :Animal"), (await update("CLEAR ALL")).status]).toEqual([true, 403]);
  child.kill(signal);
  const { status, stderr } = await exited;
  expect(status).toBe(0);
  expect(stderr).toMatch(/Z 127\.0\.0\.1 GET \/sparql \d+ms 200\n.* POST \/sparql \d+ms 403\n$/);
});

test("on SIGTERM a write under way is finished and stored, and a runaway query is cut off", async () => {
  const { folder, scops } = workspace({ "data.ttl": PETS + NUMBERS, token: `${TOKEN}\n` });
  scops(["load", "--db", "pets.db", "data.ttl"]);
  const server = await spawnServer(["--db", "pets.db", "--token-file", "token", "--quiet"], { cwd: folder });
  const runaway = server.query(ENDLESS_COUNT);
  const upload = server.begin("POST", "/store?default", {
    "content-type": "text/turtle",
    expect: "100-continue",
    ...BEARER,
  });
  await once(upload, "continue");
  await server.send("GET", "/health");

  server.child.kill("SIGTERM");
  await eventually(() => expect(server.send("GET", "/health")).rejects.toMatchObject({ code: "ECONNREFUSED" }));
  expect((await runaway).status).toBe(503);
  expect((await server.responseTo(upload.end(`<${EX}kit> a <${EX}Cat> .`))).status).toBe(204);
  expect(await server.exited).toEqual({ status: 0, stderr: expect.not.stringContaining("POST") });
  expect(scops(["query", "--db", "pets.db", "-e", "ASK { :kit a :Animal }"]).stdout).toContain("true");
});

test("without a token, inputs are served beside the stored data, which another process may write", async () => {
  const { folder, scops } = workspace({ "pets.ttl": PETS, "kit.ttl": ":kit a :Cat ." });
  scops(["load", "--db", "pets.db", "pets.ttl"]);
  const { ask } = await spawnServer(["--db", "pets.db", "kit.ttl"], { cwd: folder });
  expect(await ask(":kit a :Animal")).toBe(true);
  expect(scops(["query", "--db", "pets.db", "-e", "ASK { :kit a :Cat }"]).stdout).toContain("false");
  expect(scops(["load", "--db", "pets.db", "kit.ttl"]).status).toBe(0);
});

test("the environment gives the token, and the options reach the server", async () => {
  const args = ["--max-body", "1K", "--cors", "https://app.example/", "--allow-host", "proxy.example"];
  const { update } = await spawnServer(args, { env: { SCOPS_TOKEN: TOKEN } });
  const headers = { ...BEARER, origin: "https://app.example", host: "proxy.example" };
  expect((await update("CLEAR ALL".padEnd(1024), headers)).status).toBe(200);
  expect((await update("CLEAR ALL".padEnd(1025), headers)).status).toBe(413);
});

test("a port that is taken is a clear error", async () => {
  const { url } = await spawnServer(["--token", TOKEN]);
  const { status, stderr } = workspace().scops(["serve", "--token", TOKEN, "--port", new URL(url).port]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("address already in use")]);
});

test.each([
  [["--db", "pets.db", "--token", TOKEN], "scops load"],
  [["--token", ""], "the token must be"],
  [["--timeout", "0"], "seconds above 0"],
  [["--max-memory", "much"], "a size such as"],
  [["--cors", "app.example"], "an origin such as"],
])("%j is bad usage", (args, message) => {
  const { status, stderr } = workspace({ "pets.ttl": PETS }).scops(["serve", "pets.ttl", "--port", "0", ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
