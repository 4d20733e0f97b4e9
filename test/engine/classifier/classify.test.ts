import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { classify } from "../../../src/engine/classifier/classify.js";
import { Taxonomy } from "../../../src/engine/classifier/taxonomy.js";
import { Tableau } from "../../../src/engine/tableau/tableau.js";
import { normalise } from "../../../src/ontology/normal-form/normalise.js";
import { signatureOf } from "../../../src/ontology/signature.js";
import { range, reachable } from "../../../src/support/collections.js";
import { runToEnd } from "../../../src/support/task.js";
import { CLASSES, randomSroiq, ROLES } from "../../support/random-sroiq.js";

const RUNS = Number(process.env.SCOPS_RUNS ?? 60);
const soon = () => performance.now() + 300;
const verdictOn = (axioms) => runToEnd(new Tableau(normalise(axioms)).test([], soon())).kind;
const [x, y] = ["_:x", "_:y"];

const COUNTEREXAMPLES = {
  classes: (sub, sup) => [
    { kind: "ClassAssertion", class: sub, individual: x },
    { kind: "ClassAssertion", class: { kind: "ObjectComplementOf", operand: sup }, individual: x },
  ],
  properties: (sub, sup) => [
    { kind: "ObjectPropertyAssertion", property: sub, subject: x, object: y },
    { kind: "NegativeObjectPropertyAssertion", property: sup, subject: x, object: y },
  ],
};

/** Compares with one fresh tableau for each pair. */
function expectPairwiseResult(axioms, entities, without) {
  fc.pre(verdictOn(axioms) === "satisfiable");
  const signature = { ...signatureOf(axioms), classes: new Set(CLASSES), objectProperties: new Set(ROLES) };
  const problem = { normalForm: normalise(axioms), signature, assertions: () => [] };
  const { taxonomy, shortfalls } = runToEnd(classify(problem, entities, { deadline: soon(), without }));
  const names = entities === "classes" ? CLASSES : ROLES;
  for (const [sub, sup] of names.flatMap((sub) => names.map((sup) => [sub, sup]))) {
    const verdict = sub === sup ? "unsatisfiable" : verdictOn([...axioms, ...COUNTEREXAMPLES[entities](sub, sup)]);
    const isFound = taxonomy.above(sub).includes(sup);
    if (verdict === "satisfiable") expect(isFound, `${sub} ${sup}`).toBe(false);
    if (verdict === "unsatisfiable" && shortfalls.length === 0) expect(isFound, `${sub} ${sup}`).toBe(true);
  }
}

const ofKind = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
const [named, role] = [fc.constantFrom(...CLASSES), fc.constantFrom(...ROLES)];
const literal = fc.oneof(named, ofKind("ObjectComplementOf", { operand: named }));
const filler = fc.oneof(literal, ofKind("ObjectUnionOf", { operands: fc.tuple(literal, literal) }));
const restriction = fc.oneof(
  ...["ObjectSomeValuesFrom", "ObjectSomeValuesFrom", "ObjectAllValuesFrom"].map((kind) =>
    ofKind(kind, { property: role, filler }),
  ),
);
const randomAlchf = fc.array(
  fc.oneof(
    ofKind("SubClassOf", { sub: named, sup: restriction }),
    ofKind("SubClassOf", { sub: named, sup: restriction }),
    ofKind("SubClassOf", { sub: restriction, sup: literal }),
    ofKind("SubObjectPropertyOf", { chain: fc.tuple(role), sup: role }),
    ofKind("FunctionalObjectProperty", { property: role }),
  ),
  { minLength: 5, maxLength: 9, size: "max" },
);

describe.each(["classes", "properties"])("the hierarchy of %s", (entities) => {
  it.each([
    ["SROIQ", randomSroiq({ maxLength: 7 })],
    ["ALCHF", randomAlchf],
  ])("of random %s is that of pairwise tests", (_, ontologies) => {
    const without = fc.constantFrom([], [], ["saturation"]);
    const property = fc.property(ontologies, without, (axioms, steps) => expectPairwiseResult(axioms, entities, steps));
    fc.assert(property, { seed: 6, numRuns: RUNS, endOnFailure: true });
  });
});

describe("a taxonomy", () => {
  it("is the transitive reduction of its links", () => {
    const names = range(7).map((number) => `<${number}>`);
    const name = fc.constantFrom(...names);
    const property = fc.property(fc.array(fc.tuple(name, name), { maxLength: 10 }), (pairs) => {
      const taxonomy = new Taxonomy(
        [{ top: names[0], bottom: names[1], names }],
        pairs.map(([sub, sup]) => [sub, [sup]]),
      );
      const links = [
        ...pairs,
        ...names.flatMap((other) => [
          [other, names[0]],
          [names[1], other],
        ]),
      ];
      const above = (start) => reachable([start], (at) => links.flatMap(([sub, sup]) => (sub === at ? sup : [])));
      const isBelow = (sub, sup) => above(sub).has(sup) && !above(sup).has(sub);
      for (const sub of names) {
        const direct = names.filter(
          (sup) => isBelow(sub, sup) && !names.some((mid) => isBelow(sub, mid) && isBelow(mid, sup)),
        );
        expect(new Set(taxonomy.above(sub))).toEqual(above(sub));
        expect(
          taxonomy
            .groupOf(sub)
            .parents.flatMap(({ members }) => members)
            .sort(),
        ).toEqual(direct);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 200 });
  });

  it("of a deep chain is found without its closure, also beside an existential", () => {
    const depth = 30_000;
    const axioms = [
      { kind: "SubClassOf", sub: "<0>", sup: { kind: "ObjectSomeValuesFrom", property: "<r>", filler: "<A>" } },
      { kind: "ObjectPropertyDomain", property: "<r>", class: "<B>" },
      ...range(depth).map((level) => ({ kind: "SubClassOf", sub: `<${level + 1}>`, sup: `<${level}>` })),
    ];
    const problem = { normalForm: normalise(axioms), signature: signatureOf(axioms), assertions: () => [] };
    const { taxonomy, shortfalls } = runToEnd(classify(problem, "classes", { deadline: Infinity }));
    expect([taxonomy.below("<B>").length, shortfalls]).toEqual([depth + 3, []]);
  });
});
