import { readFileSync } from "node:fs";
import { Store } from "oxigraph";
import { describe, expect, it } from "vitest";
import { generateUniversities } from "../../bench/campus/generator.js";
import { projectPath } from "../../bench/harness/project.js";

const generate = (count, seed) => [...generateUniversities(count, seed)].join("");
const campusFile = (...path) => readFileSync(projectPath("bench", "campus", ...path), "utf8");

describe("the generator", () => {
  const university = generate(1, 0);

  it("depends on the seed alone, and larger data extends smaller data", () => {
    expect(generate(2, 0).startsWith(university)).toBe(true);
    expect(generate(1, 1) === university).toBe(false);
  });

  it("writes about 130,000 triples a university", () => {
    let triples = 0;
    for (const text of generateUniversities(5, 0)) triples += text.split("\n").length - 1;
    expect(triples / 5).toBeGreaterThan(120_000);
    expect(triples / 5).toBeLessThan(140_000);
  });

  it("uses only names that the ontology declares, as do the queries and the rules", () => {
    const names = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))];
    const declared = names(campusFile("ontology.ttl"), /^:(\w+) a owl:/gm);
    const queries = Array.from({ length: 14 }, (_, i) => campusFile("queries", `q${`${i + 1}`.padStart(2, "0")}.rq`));
    const used = [
      ...names(university, /terms#(\w+)>/g),
      ...names(queries.join(""), / :(\w+)/g),
      ...names(campusFile("rules.lp").replace(/%.*/g, ""), /\b[cp](\w+)\(/g),
    ];
    expect(new Set(used)).toEqual(new Set(declared));
  });

  it("writes valid RDF, in which the queries about inferred classes and properties need reasoning", () => {
    const store = new Store();
    store.load(campusFile("ontology.ttl"), { format: "ttl" });
    store.load(university, { format: "nt" });
    const hasAnswers = (name) => store.query(campusFile("queries", `${name}.rq`)).length > 0;
    const names = ["q01", "q03", "q04", "q05", "q06", "q07", "q08", "q09", "q10", "q11", "q12", "q13", "q14"];
    expect(names.filter(hasAnswers)).toEqual(["q01", "q03", "q14"]);
  });
});
