import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { KnowledgeBase, transform } from "../../src/app/index.js";
import { workspace } from "../support/cli.js";
import { sharedPath } from "../support/shared.js";

it("brings OWL2Bench's QL ontology into EL", async () => {
  const path = sharedPath("suites/ontologies/owl2bench/UNIV-BENCH-OWL2QL.owl");
  expect((await transform(path, "el", "functional")).completeness).toEqual({ complete: true, gaps: [] });
});

it("brings NPD into EL, but for a datatype that OWL 2 lacks", async () => {
  const { completeness } = await transform(sharedPath("suites/ontologies/npd/npd-v2-ql.owl"), "el", "functional");
  expect(completeness.gaps.flatMap(({ items }) => items).filter((item) => !item.includes("xsd:date)"))).toEqual([]);
});

it("brings LUBM into RL, which then gives the 14 answers", { timeout: 60_000 }, async () => {
  const lubm = (path) => sharedPath("suites/lubm", path);
  const { scops, path } = workspace();
  expect(scops(["transform", "--to", "rl", lubm("univ-bench.owl"), "-o", "rl.ofn", "--require-complete"]).status).toBe(
    0,
  );
  const kb = await KnowledgeBase.open({ reasoning: "rl" });
  await kb.load([path("rl.ofn"), lubm("data-1")]);
  for (let number = 1; number <= 14; number++) {
    const name = `q${String(number).padStart(2, "0")}`;
    const expected = String(gunzipSync(readFileSync(lubm(`answers-1/${name}.tsv.gz`))));
    const rows = [];
    for await (const row of await kb.select(readFileSync(lubm(`queries/${name}.rq`), "utf8"))) rows.push(row);
    expect(JSON.stringify(rows), name).not.toContain("urn:scops");
    expect(rows.length, name).toBe(expected.split("\n").filter(Boolean).length);
  }
});
