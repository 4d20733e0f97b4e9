/** The part of the behaviour suite whose right answers come from other reasoners. */
import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { InconsistencyError } from "../../src/app/index.js";
import { sharedPath } from "../support/shared.js";
import { quadsOf, rowsOf } from "./behaviour.js";
import type { Subject } from "./subjects.js";

const HORN_LOGICS = ["el", "elhi", "horn-shiq", "horn-shoif"];
const ABOUT_INDIVIDUALS = /^[a-e] ([rst]|type|sameAs) [a-eA-G]\b/;

const linesOf = (text: string) => text.split("\n").filter(Boolean);

export function sharedBehaviour(subject: Subject) {
  test("answers the 35 queries on LUBM(1)", async () => {
    const kb = await subject.open([sharedPath("suites/lubm/univ-bench.owl"), sharedPath("suites/lubm/data-1")]);
    const files = readdirSync(sharedPath("suites/lubm/queries"));
    expect(files).toHaveLength(35);
    for (const file of files) {
      const result = await kb.select(readFileSync(sharedPath("suites/lubm/queries", file), "utf8"));
      const answers = readFileSync(sharedPath("suites/lubm/answers-1", file.replace(/\.rq$/, ".tsv.gz")));
      const rows = linesOf(await result.toText("tsv")).slice(1);
      expect.soft(rows.sort(), file).toEqual(linesOf(gunzipSync(answers).toString()).sort());
      expect.soft(result.completeness.gaps, file).toEqual([]);
    }
  });

  describe("random Horn knowledge bases", () => {
    const cases = JSON.parse(readFileSync(sharedPath("suites/random.json"), "utf8"));
    for (const { name, logic, ontology, consistent, facts, queries } of cases) {
      if (!HORN_LOGICS.includes(logic)) continue;
      test(name, async () => {
        if (!consistent) return expect(subject.open(ontology)).rejects.toThrow(InconsistencyError);
        const kb = await subject.open(ontology);
        const exported = await kb.export();
        const found = (await quadsOf(exported)).flatMap((quad) => ABOUT_INDIVIDUALS.exec(quad)?.[0] ?? []);
        expect(found.filter((fact) => !/^(.) sameAs \1$/.test(fact))).toEqual(facts.toSorted());
        expect(exported.completeness.gaps).toEqual([]);
        for (const { where, answers } of Object.values<{ where: string; answers: string[] }>(queries)) {
          const query = `PREFIX : <http://example.org/k#> SELECT DISTINCT ?x { ${where} }`;
          expect(await rowsOf(kb, query), where).toEqual(answers.toSorted());
        }
      });
    }
  });
}
