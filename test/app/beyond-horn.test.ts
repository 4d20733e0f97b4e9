import { describe, expect, test } from "vitest";
import { KnowledgeBase } from "../../src/app/index.js";
import { workspace } from "../support/cli.js";
import { EX, PREFIXES } from "../support/triples.js";

/** Whichever of the two kinds a dish is, it is served. */
const MENU = `
  :Dish rdfs:subClassOf [ owl:unionOf (:Starter :Main) ] .
  :Starter rdfs:subClassOf :Served . :Main rdfs:subClassOf :Served .
  :soup a :Dish . :roast a :Main .`;
const SERVED = ["-e", "SELECT ?x { ?x a :Served } ORDER BY ?x"];
const rows = (...names) => ["?x", ...names.map((name) => `<${EX}${name}>`), ""].join("\n");

/** Either way Ann knows a starter on a triangle. The blank nodes form a cycle, which no class can express. */
const TRIANGLES = `
  :knows a owl:ObjectProperty . :Dish rdfs:subClassOf [ owl:unionOf (:Starter :Main) ] .
  :ann :knows :b, :d . :b :knows :c . :c :knows :e . :e :knows :b . :d :knows :f . :f :knows :g . :g :knows :d .
  :b a :Dish . :Main rdfs:subClassOf [ owl:onProperty :rival ; owl:allValuesFrom :Starter ] .
  :rival a owl:ObjectProperty . :b :rival :d .`;
const ON_TRIANGLE = "SELECT ?x { ?x :knows _:u . _:u a :Starter ; :knows _:v . _:v :knows _:w . _:w :knows _:u }";

describe("the command line beyond Horn", () => {
  test("answers by cases, and reports what it picked and why", () => {
    const box = workspace({ "menu.ttl": MENU });
    expect(box.scops(["query", "menu.ttl", ...SERVED, "--report", "report.json"])).toMatchObject({
      stdout: rows("roast", "soup"),
      stderr: "complete: 2 rows (reasoning: bounds)\n",
    });
    const { method, because } = JSON.parse(box.read("report.json"));
    expect(method).toBe("bounds");
    expect(because.join()).toMatch(/disjunction/);
    expect(box.scops(["profile", "menu.ttl"]).stdout).toMatch(/auto uses the method bounds[^]*disjunction/);
  });

  test("materialises what holds by cases", () => {
    const { stdout, status } = workspace({ "menu.ttl": MENU }).scops(["materialise", "menu.ttl", "--require-complete"]);
    expect(stdout).toMatch(/soup> \S+type> \S+Served>/);
    expect(stdout).not.toMatch(/soup> \S+type> \S+(Main|Starter)>/);
    expect(status).toBe(0);
  });

  test("gives the lower bound without a budget, and a store tries again with a larger one", () => {
    const more = Array.from({ length: 5000 }, (_, at) => `:snack${at} a :Snack .`).join("\n");
    const box = workspace({ "menu.ttl": `${MENU} :Snack rdfs:subClassOf [ owl:unionOf (:Sweet :Salty) ] . ${more}` });
    expect(box.scops(["load", "--db", "kb", "menu.ttl", "--budget", "0"]).stderr).toMatch(/^incomplete/);
    const stingy = box.scops(["query", "--db", "kb", ...SERVED, "--budget", "0", "--require-complete"]);
    expect(stingy).toMatchObject({ stdout: rows("roast"), status: 4 });
    const generous = box.scops(["query", "--db", "kb", ...SERVED, "--require-complete"]);
    expect(generous).toMatchObject({ stdout: rows("roast", "soup"), status: 0 });
  });

  test("counts the undecided rows, and lists them apart from the certain ones", () => {
    const box = workspace({ "kb.ttl": TRIANGLES });
    const { stdout, stderr } = box.scops(["query", "kb.ttl", "-e", ON_TRIANGLE, "--possible"]);
    expect(stdout).toBe(rows());
    expect(stderr).toMatch(/^incomplete[^]*1 candidate for the pattern\npossible, but not proved:\n.*\n.*ann>\n$/);

    box.scops(["query", "kb.ttl", "-e", ON_TRIANGLE, "--possible", "-o", "out.tsv"]);
    expect([box.read("out.tsv"), box.read("out.possible.tsv")]).toEqual([rows(), rows("ann")]);
  });
});

describe("the library beyond Horn", () => {
  const open = async (turtle) => {
    const kb = await KnowledgeBase.open({ budget: 20 });
    await kb.loadText(`${PREFIXES}\n${turtle}`);
    return kb;
  };
  const names = (terms) => terms.map(({ value }) => value.slice(EX.length)).sort();
  const served = (quads) => names(quads.filter(({ object }) => object.value === `${EX}Served`).map((q) => q.subject));

  test("matches and exports what holds by cases", async () => {
    for (const read of [(kb) => kb.match(), (kb) => kb.export({ inferredOnly: true })]) {
      const result = await read(await open(MENU));
      expect(served(await result.toArray())).toEqual(expect.arrayContaining(["roast", "soup"]));
      expect(result.completeness.complete).toBe(true);
    }
  });

  test("forgets a verdict when its reason is deleted, and refuses a change that no case allows", async () => {
    const kb = await open(`${MENU} :Drink owl:disjointWith :Served .`);
    expect((await kb.ask("ASK { :soup a :Served }")).answer).toBe(true);
    await expect(kb.update("INSERT DATA { :soup a :Drink }")).rejects.toThrow(/inconsistent/);
    await kb.update("DELETE DATA { :soup a :Dish }");
    expect(await kb.ask("ASK { :soup a :Served }")).toMatchObject({ answer: false, completeness: { complete: true } });
  });

  test("gives the undecided rows on request", async () => {
    const result = await (await open(TRIANGLES)).select(ON_TRIANGLE, { possible: true });
    expect(names((await result.toArray()).map(({ x }) => x))).toEqual(["ann"]);
  });
});
