import fc from "fast-check";
import { expect, it } from "vitest";
import { OWL, RDFS, XSD } from "../../../src/rdf/vocabulary.js";
import { transformOntology } from "../../../src/rewriter/transform/transform-ontology.js";
import { runToEnd } from "../../../src/support/task.js";
import { functionalOf } from "../../ontology/read/documents.js";
import { CLASSES, DATA_PROPERTIES, INDIVIDUALS, knowledgeBases } from "../../support/random-knowledge-base.js";
import { node, pair, pick, weighted } from "../../support/random-knowledge-base.js";
import { treeKnowledgeBases } from "../../support/random-existentials.js";
import { consequencesOf } from "./consequences.js";

const RUNS = Number(process.env.TRANSFORM_RUNS ?? 30);

function withDataRanges() {
  const [name, property] = [pick(CLASSES), pick(DATA_PROPERTIES)];
  const number = pick([`"0"^^${XSD.integer}`, `"1"^^${XSD.integer}`, `"1.5"^^${XSD.decimal}`, `"2"^^${XSD.integer}`]);
  const value = weighted([4, number], [1, pick(['"a"', `"true"^^${XSD.boolean}`, `"false"^^${XSD.boolean}`])]);
  const facet = fc.record({ facet: pick([XSD.minInclusive, XSD.minExclusive, XSD.maxInclusive]), value: number });
  const facets = fc.array(facet, { minLength: 1, maxLength: 2 });
  const atomic = fc.oneof(
    pick([XSD.integer, XSD.decimal, OWL.real, XSD.string, XSD.boolean, RDFS.Literal]),
    node("DataOneOf", { literals: fc.array(value, { minLength: 1, maxLength: 2 }) }),
    node("DatatypeRestriction", { datatype: pick([XSD.integer, XSD.decimal]), facets }),
  );
  const filler = weighted([4, atomic], [1, node("DataComplementOf", { operand: atomic })]);
  const restriction = fc.oneof(...["Some", "All"].map((kind) => node(`Data${kind}ValuesFrom`, { property, filler })));
  const axiom = weighted(
    [5, node("SubClassOf", { sub: name, sup: restriction })],
    [3, node("SubClassOf", { sub: restriction, sup: name })],
    [1, pair(property).map(([sub, sup]) => ({ kind: "SubDataPropertyOf", sub, sup }))],
    [1, node("DataPropertyAssertion", { property, subject: pick(INDIVIDUALS), value })],
  );
  return fc.array(axiom, { minLength: 2, maxLength: 7, size: "max" });
}

it.each([
  ["Horn-SRIQ", treeKnowledgeBases("horn-sriq")],
  ["Horn with rules and keys", knowledgeBases("horn")],
  ["SROIQ", knowledgeBases("sroiq")],
  ["data ranges", withDataRanges()],
])("keeps the taxonomy, class assertions and consistency of %s", { timeout: RUNS * 1000 }, (_, ontologies) => {
  let compared = 0;
  const property = fc.property(ontologies, (axioms) => {
    const before = consequencesOf(axioms, CLASSES, INDIVIDUALS);
    for (const target of before ? ["normal", "el", "rl", "alch"] : []) {
      const after = consequencesOf(runToEnd(transformOntology(axioms, target)).axioms, CLASSES, INDIVIDUALS);
      if (after === undefined) continue;
      expect(after, `${target}: ${functionalOf(axioms)}`).toEqual(before);
      compared++;
    }
  });
  fc.assert(property, { seed: 6, numRuns: RUNS });
  expect(compared).toBeGreaterThan(RUNS);
});
