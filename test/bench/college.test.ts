import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Store } from "oxigraph";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { generateColleges } from "../../bench/college/generator.js";
import { projectPath } from "../../bench/harness/project.js";
import { KnowledgeBase } from "../../src/app/index.js";

const generate = (universities, departments, seed = 0) =>
  [...generateColleges({ universities, departments, seed })].join("");
const countTriples = (text) => text.split("\n").length - 1;
const collegeFile = (...path) => projectPath("bench", "college", ...path);
const PREFIX = "PREFIX : <https://scops.example/benchmarks/college/ontology/terms#>";

function storeOf(triples) {
  const store = new Store();
  store.load(triples, { format: "nt" });
  return store;
}

describe("the UOBM-shaped generator", () => {
  it("depends on the seed alone, and larger data extends smaller data", () => {
    expect(generate(2, 1).startsWith(generate(1, 1))).toBe(true);
    expect(generate(1, 1, 1) === generate(1, 1)).toBe(false);
  });

  it("writes about 250,000 triples a university, and grows linearly", () => {
    expect(countTriples(generate(1, 20)) / 250_000).toBeCloseTo(1, 1);
    expect(countTriples(generate(20, 2)) / countTriples(generate(2, 2)) / 10).toBeCloseTo(1, 1);
  });

  it("links universities by friends and modules that exist, and keeps home towns small", () => {
    const store = storeOf(generate(2, 1));
    const ask = (pattern) => store.query(`${PREFIX} ASK { ${pattern} }`);
    const abroad = `FILTER(STRSTARTS(STR(?x), "https://u1.") && STRSTARTS(STR(?y), "https://u0."))`;
    expect(ask(`?x :friendOf ?y ${abroad}`)).toBe(true);
    expect(ask(`?x :enrolledIn ?y ${abroad}`)).toBe(true);
    expect(ask("?x :friendOf ?y MINUS { ?y a :Undergraduate }")).toBe(false);
    expect(ask("?x :enrolledIn ?y MINUS { ?teacher :teaches ?y }")).toBe(false);
    const town = "?x (:sharesHomeTownWith|^:sharesHomeTownWith)+ ?y";
    expect(ask(`{ SELECT ?x { ${town} } GROUP BY ?x HAVING (COUNT(?y) > 15) }`)).toBe(false);
  });

  describe("under Scops", () => {
    const triples = generate(1, 1);
    const store = storeOf(triples);
    const directory = mkdtempSync(join(tmpdir(), "scops-test-"));
    let kb;
    beforeAll(async () => {
      writeFileSync(join(directory, "data.nt"), triples);
      kb = await KnowledgeBase.open();
      await kb.load([collegeFile("ontology.ttl"), directory]);
    }, 120_000);
    afterAll(() => rmSync(directory, { recursive: true }));

    // The expected answers are those of plain SPARQL, with the reasoning spelt out in the pattern.
    it.each([
      ["q07", "?x a :Specialist ; :reads ?art VALUES ?art { :classics :drama :history :law }"],
      ["q09", "{ ?x a :Academic } UNION { ?x :leads ?department } UNION { ?module :taughtBy ?x }"],
      ["q10", "?first :employedBy ?x ; a :Tenured ; :mentors/:mentors [ a :Untenured ]"],
    ])("answers %s completely", { timeout: 120_000 }, async (name, pattern) => {
      const expected = store.query(`${PREFIX} SELECT DISTINCT ?x { ${pattern} }`).map((row) => row.get("x").value);
      const result = await kb.select(readFileSync(collegeFile("queries", `${name}.rq`), "utf8"));
      const answers = (await result.toArray()).map((row) => Object.values(row)[0].value);
      expect(expected).not.toEqual([]);
      expect(answers.sort()).toEqual(expected.sort());
      expect(result.completeness.complete).toBe(true);
    });
  });
});
