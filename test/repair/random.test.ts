import fc from "fast-check";
import { expect, test } from "vitest";
import { Database } from "../../src/app/database.js";
import { InconsistencyError } from "../../src/engine/answering/inconsistency-error.js";
import { normalise } from "../../src/ontology/normal-form/normalise.js";
import { profileViolations } from "../../src/ontology/profiles/profiles.js";
import { isRlAxiom } from "../../src/ontology/profiles/rl.js";
import { writeOntology } from "../../src/ontology/write/write-ontology.js";
import { Prefixes } from "../../src/rdf/prefixes.js";
import { textSource } from "../../src/rdf/read/inputs.js";
import { repairOntology } from "../../src/repair/repair.js";
import { runToEnd } from "../../src/support/task.js";
import { DECLARATIONS, knowledgeBases } from "../support/random-knowledge-base.js";
import { ask } from "../support/reasoning.js";
import { EX, PREFIXES } from "../support/triples.js";
import { turtleOf } from "../support/turtle-of-axioms.js";

const FACTS = `SELECT DISTINCT ?s ?p ?o {
  VALUES ?s { :a :b :c }
  { VALUES ?p { :r :s :t :u :p :q owl:sameAs } ?s ?p ?o } UNION { VALUES ?o { :A :B :C :D } ?s a ?o }
}`;

async function factsOf(reasoning, axioms, repair = []) {
  const document = [...writeOntology({ headers: [], axioms: repair }, "functional", new Prefixes())].join("");
  const database = await Database.open({ reasoning });
  try {
    await database.load([
      textSource(`${PREFIXES}\n${turtleOf([...DECLARATIONS, ...axioms])}`, { name: "kb.ttl", baseIri: EX }),
      textSource(document, { name: "repair.ofn", baseIri: EX }),
    ]);
    // A value is one fact, however it is spelt.
    return [...new Set(ask(database, FACTS).rows.map((row) => row.replace("01", "1")))].sort();
  } catch (error) {
    if (error instanceof InconsistencyError) return "inconsistent";
    throw error;
  }
}

test.each(["el", "horn", "sroiq"])(
  "with its repair, rl gives the facts of auto: %s",
  async (logic) => {
    let compared = 0;
    const agrees = fc.asyncProperty(knowledgeBases(logic), fc.boolean(), async (axioms, skipQuadratic) => {
      const expected = await factsOf("auto", axioms);
      for (const mode of [undefined, "none", "lite", "full"]) {
        const repair = runToEnd(repairOntology([...DECLARATIONS, ...axioms], { normalise: mode, skipQuadratic }));
        const context = `${mode}: ${turtleOf(axioms)}`;
        const [first, second, third] = repair.steps;
        expect(second.every((axiom) => first.includes(axiom)) && third.every((it) => second.includes(it))).toBe(true);

        const outsideRl = repair.axioms.filter((axiom) => !isRlAxiom(axiom));
        expect(outsideRl.every(({ kind, annotations }) => kind === "DLSafeRule" && annotations.length === 1)).toBe(
          true,
        );
        const inRl = repair.axioms.filter(isRlAxiom);
        expect(profileViolations(inRl, normalise(inRl)).RL, context).toEqual([]);

        const found = await factsOf("rl", axioms, repair.axioms);
        if (repair.uncovered.length === 0) {
          expect(found, context).toEqual(expected);
          compared++;
        } else {
          expect(found, context).toEqual(await factsOf("repair", axioms));
        }
      }
    });
    await fc.assert(agrees, { seed: 1, numRuns: 20, unbiased: true });
    expect(compared).toBeGreaterThan(0);
  },
  60_000,
);
