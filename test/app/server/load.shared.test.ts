import { readFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { BEARER, spawnServer, TOKEN } from "./servers.js";

const SECONDS = Number(process.env.SCOPS_LOAD_SECONDS ?? 60);
const CONNECTIONS = 32;
const WRITERS = 4;
const MAX_REQUESTS = 1_000_000;
const ACCOUNTS = 500;

/** Each account is open or frozen, and has 100 to start with. */
const BANK = `:Open rdfs:subClassOf :Account . :Frozen rdfs:subClassOf :Account ; owl:disjointWith :Open .
  ${Array.from({ length: ACCOUNTS }, (_, n) => `:a${n} a :Open ; :balance 100 .`).join("\n")}`;

/** After any but the last of these operations, money or an account is missing. */
function transfer(step) {
  const [from, to] = [`:a${step % ACCOUNTS}`, `:a${(step * 7 + 1) % ACCOUNTS}`];
  const change = (account, amount) =>
    `DELETE { ${account} :balance ?old } INSERT { ${account} :balance ?new }
     WHERE { ${account} :balance ?old BIND (?old + ${amount} AS ?new) }`;
  return [
    `DELETE DATA { ${from} a :Open, :Frozen }`,
    change(from, -3),
    change(to, 3),
    `INSERT DATA { ${from} a ${step % 3 === 0 ? ":Frozen" : ":Open"} }`,
  ].join(" ; ");
}

const TOTALS = "SELECT (COUNT(*) AS ?n) (SUM(?b) AS ?sum) { ?a a :Account ; :balance ?b }";
const BALANCES = "SELECT ?b ?a { ?a a :Account ; :balance ?b } ORDER BY ?b";
const rowsOf = (csv) => csv.trim().split("\r\n").slice(1);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

test("a one-minute load from 32 connections, with writes going on, has no errors and steady memory", async () => {
  const { folder, scops } = workspace({ "bank.ttl": BANK });
  expect(scops(["load", "--db", "bank.db", "bank.ttl"]).status).toBe(0);
  const server = await spawnServer(["--db", "bank.db", "--token", TOKEN, "--quiet"], { cwd: folder });
  const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });
  onTestFinished(() => agent.destroy());
  const post = async (kind, sparql) => {
    const headers = { "content-type": `application/sparql-${kind}`, accept: "text/csv", ...BEARER };
    const response = await server.responseTo(
      request(`${server.url}/sparql`, { method: "POST", agent, headers }).end(sparql),
    );
    expect([response.status, response.headers["scops-completeness"]], response.body).toEqual([200, "complete"]);
    return response.body;
  };

  const done = { reads: 0, writes: 0 };
  const write = () => post("update", transfer(done.writes++));
  const read = async () => {
    if (done.reads++ % 2 === 0)
      return expect(rowsOf(await post("query", TOTALS))).toEqual([`${ACCOUNTS},${ACCOUNTS * 100}`]);
    const balances = rowsOf(await post("query", BALANCES)).map((row) => parseInt(row));
    expect([balances.length, balances.reduce((sum, balance) => sum + balance)]).toEqual([ACCOUNTS, ACCOUNTS * 100]);
  };

  const mebibytes = [];
  const residentNow = () => Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${server.child.pid}/status`, "utf8"))[1]);
  const sampler = setInterval(() => mebibytes.push(residentNow() / 1024), 250);
  const end = Date.now() + SECONDS * 1000;
  const connection = async (_, n) => {
    while (Date.now() < end && done.reads + done.writes < MAX_REQUESTS) await (n < WRITERS ? write() : read());
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, connection)).finally(() => clearInterval(sampler));

  // The first third is for the heap to reach its working size.
  const third = Math.floor(mebibytes.length / 3);
  const [middle, last] = [median(mebibytes.slice(third, 2 * third)), median(mebibytes.slice(2 * third))];
  console.info(`${done.reads} reads, ${done.writes} writes; ${Math.round(middle)} MiB, then ${Math.round(last)} MiB`);
  expect(last).toBeLessThan(middle * 1.25);
  expect(done.writes).toBeGreaterThan(WRITERS);

  const served = rowsOf(await post("query", BALANCES)).sort();
  server.child.kill("SIGTERM");
  expect((await server.exited).status).toBe(0);
  expect(rowsOf(scops(["query", "--db", "bank.db", "--format", "csv", "-e", BALANCES]).stdout).sort()).toEqual(served);
});
