import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { range } from "../../src/support/collections.js";
import { LimitError } from "../../src/support/errors.js";
import { Pacer } from "../../src/support/task.js";
import { ROOT, SCOPS, workspace } from "../support/cli.js";
import { EX, PREFIXES } from "../support/triples.js";
import { BEARER, PETS, spawnServer, TOKEN } from "./server/servers.js";

const SMALL_HEAP = "--max-old-space-size=40";
const chainOf = (length) =>
  range(length)
    .map((i) => `<${EX}C${i}> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <${EX}C${i + 1}> .`)
    .join("\n");
const CHAIN = chainOf(40_000);
const disjointProperties = (count) =>
  `${PREFIXES} [] a owl:AllDisjointProperties ; owl:members (${range(count)
    .map((i) => `:p${i}`)
    .join(" ")}) .`;

const moduleAt = (path) => JSON.stringify(pathToFileURL(join(ROOT, "dist", path)).href);
const inSmallHeap = (script) =>
  spawnSync(process.execPath, [SMALL_HEAP, "--input-type=module", "-e", script], { encoding: "utf8" });

test.each([
  ["is nearly full", chainOf(200_000)],
  ["has no room for 44,852 rules", disjointProperties(300)],
  ["has no room for 499,500 disjoint pairs", disjointProperties(1000)],
])("the command says that the heap %s, and how to get more", (trouble, text) => {
  const { path } = workspace({ "large.ttl": text });
  const { status, stderr } = spawnSync(process.execPath, [SMALL_HEAP, SCOPS, "check", path("large.ttl")], {
    encoding: "utf8",
  });
  const message = `out of memory: the JavaScript heap of 40 MiB ${trouble}`;
  expect([status, stderr]).toEqual([1, `error: ${message}; NODE_OPTIONS=--max-old-space-size=80 doubles it\n`]);
});

test("the server refuses a write that does not fit, and goes on", async () => {
  const { folder } = workspace({ "pets.ttl": PETS });
  const env = { NODE_OPTIONS: SMALL_HEAP, SCOPS_TOKEN: TOKEN };
  const { send, ask, update } = await spawnServer(["pets.ttl"], { cwd: folder, env });
  const response = await send("POST", "/store?default", { "content-type": "application/n-triples", ...BEARER }, CHAIN);
  expect([response.status, response.body]).toEqual([503, "the server has too little memory for this request\n"]);
  await update(`${PREFIXES} INSERT DATA { :kit a :Cat }`);
  expect([await ask(`<${EX}kit> a <${EX}Animal>`), await ask(`<${EX}C0> ?p ?o`)]).toEqual([true, false]);
});

test("garbage raises no alarm, and shared work that filled the heap is dropped and can be done again", () => {
  const { stdout } = inSmallHeap(`
    import { LimitError } from ${moduleAt("support/errors.js")};
    import { checkMemory } from ${moduleAt("support/memory.js")};
    import { Pacer, SharedTask } from ${moduleAt("support/task.js")};
    function* holding(blocks) {
      const held = [];
      while (held.push(new Array(1000).fill(0.5)) < blocks) yield* slowly();
      return held.length;
    }
    function* slowly() {
      for (const end = performance.now() + 0.05; performance.now() < end; ) yield;
    }
    for (let round = 0; round < 4; round++) {
      const held = [];
      while (held.push(new Array(1000).fill(0.5)) < 2500) checkMemory();
    }
    let blocks = Infinity;
    const shared = new SharedTask(() => holding(blocks));
    console.log(await new Pacer().run(shared.run()).catch((error) => error instanceof LimitError));
    blocks = 1000;
    console.log(await new Pacer().run(shared.run()));`);
  expect(stdout).toBe("true\n1000\n");
});

const bottomless = () => bottomless() + 1;

test.each([
  ["a text would be longer", () => "x".repeat(2 ** 31)],
  ["an array would be longer", () => new Array(2 ** 32)],
  ["an array would be longer", () => new Int32Array(2 ** 53)],
  ["the system refused", () => new ArrayBuffer(2 ** 52)],
  ["nested too deeply", bottomless],
])("past a limit of V8, a task fails with a LimitError: %s", async (words, work) => {
  function* task() {
    yield;
    work();
  }
  const error = await new Pacer().run(task()).catch((thrown) => thrown);
  expect([error instanceof LimitError, error.message]).toEqual([true, expect.stringContaining(words)]);
});
