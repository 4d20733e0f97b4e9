import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isHorn } from "../../../src/ontology/normal-form/normal-axiom.js";
import { normalise } from "../../../src/ontology/normal-form/normalise.js";
import { RoleHierarchy } from "../../../src/ontology/normal-form/role-hierarchy.js";
import { OWL } from "../../../src/rdf/vocabulary.js";
import { knowledgeBases } from "../../support/random-knowledge-base.js";

const [A, B, C, D, r, s, t, o] = [..."ABCDrsto"].map((name) => `<${name}>`);
const below = (sub, sup) => ({ kind: "SubClassOf", sub, sup });
const and = (...operands) => ({ kind: "ObjectIntersectionOf", operands });
const or = (...operands) => ({ kind: "ObjectUnionOf", operands });
const not = (operand) => ({ kind: "ObjectComplementOf", operand });
const some = (property, filler) => ({ kind: "ObjectSomeValuesFrom", property, filler });
const all = (property, filler) => ({ kind: "ObjectAllValuesFrom", property, filler });
const counting = (which, cardinality, filler) => ({
  kind: `Object${which}Cardinality`,
  cardinality,
  property: r,
  filler,
});
const n1 = (conjuncts, disjuncts, nominals = []) => ({ kind: "subsumption", conjuncts, disjuncts, nominals });
const names = (count, prefix) => Array.from({ length: count }, (_, index) => `<${prefix}${index}>`);

describe("normalise", () => {
  it.each([
    ["N1", below(and(A, B), or(C, D)), [n1([A, B], [C, D])]],
    ["N1 with a nominal", below(A, { kind: "ObjectOneOf", individuals: [o] }), [n1([A], [], [o])]],
    ["N2", below(A, some(r, B)), [{ kind: "atLeast", sub: A, count: 1, role: r, filler: B }]],
    ["N3", below(some(r, A), B), [{ kind: "someValues", role: r, filler: A, sup: B }]],
    ["N4", below(A, counting("Min", 3, B)), [{ kind: "atLeast", sub: A, count: 3, role: r, filler: B }]],
    ["N5", below(A, all(r, B)), [{ kind: "allValues", sub: A, role: r, filler: B }]],
    ["N6", below(A, counting("Max", 2, B)), [{ kind: "atMost", sub: A, count: 2, role: r, filler: B }]],
    ["a complement", below(A, not(B)), [n1([A, B], [])]],
    ["a union on the left", below(or(A, B), C), [n1([A], [C]), n1([B], [C])]],
    ["a negated universal", below(A, not(all(r, not(B)))), [{ kind: "atLeast", sub: A, role: r, filler: B }]],
    ["a tautology", below(and(A, B), or(A, C)), []],
    [
      "an inverse-functional property",
      { kind: "InverseFunctionalObjectProperty", property: r },
      [{ kind: "atMost", sub: OWL.Thing, count: 1, role: `^${r}`, filler: OWL.Thing }],
    ],
  ])("gives %s its shape", (_, axiom, expected) => {
    expect(normalise([axiom])).toMatchObject(expected);
  });

  it("makes the helper for a negated filler disjoint from that class", () => {
    const [existential, definition] = normalise([below(A, some(r, not(B)))]);
    expect(definition).toMatchObject(n1([existential.filler, B], []));
  });

  it("keeps Horn axioms Horn", () => {
    const staysHorn = fc.property(knowledgeBases("horn"), (axioms) => normalise(axioms).every(isHorn));
    fc.assert(staysHorn, { seed: 1, numRuns: 500 });
  });

  it.each([below(A, or(B, C)), below(all(r, A), B), below(not(A), B), below(A, counting("Max", 2, B))])(
    "does not hide a disjunction (%#)",
    (axiom) => expect(normalise([axiom]).every(isHorn)).toBe(false),
  );

  it("records the source of each axiom, and for a shared helper all of its sources", () => {
    const axioms = [below(A, some(r, some(s, C))), below(B, all(r, some(s, C))), below(C, D)];
    const origins = normalise(axioms).map(({ kind, origin }) => [kind, origin.map((source) => axioms.indexOf(source))]);
    expect(origins).toEqual([
      ["atLeast", [0]],
      ["atLeast", [0, 1]],
      ["allValues", [1]],
      ["subsumption", [2]],
    ]);
  });

  it.each([
    ["a union below an intersection", (n) => below(or(...names(n, "A")), and(...names(n, "B")))],
    ["an intersection below an intersection", (n) => below(and(...names(n, "A")), and(...names(n, "B")))],
    ["an intersection of unions", (n) => below(and(...names(n, "A").map((name) => or(name, some(r, name)))), B)],
    ["a union of intersections", (n) => below(B, or(...names(n, "A").map((name) => and(name, some(r, name)))))],
    [
      "nested restrictions",
      (n) =>
        below(
          B,
          names(n, "A").reduce((inner, name) => some(r, and(name, inner))),
        ),
    ],
  ])("is linear in the size of %s", (_, axiomOfSize) => {
    const size = (n) => normalise([axiomOfSize(n)]).flatMap((axiom) => Object.values(axiom).flat()).length;
    expect(size(200) / size(100)).toBeLessThan(2.1);
  });

  it("does not pair all the members of a long list of disjoint classes", () => {
    expect(normalise([{ kind: "DisjointClasses", classes: names(1000, "A") }]).length).toBeLessThan(20_000);
  });
});

describe("RoleHierarchy", () => {
  const hierarchy = new RoleHierarchy(
    normalise([
      { kind: "InverseObjectProperties", first: r, second: s },
      { kind: "SubObjectPropertyOf", chain: [s, s], sup: t },
    ]),
  );

  it("follows inclusions over inverses, and chains only where asked", () => {
    expect(hierarchy.superRoles(r)).toEqual(new Set([r, `^${s}`]));
    expect(hierarchy.fedBy([r])).toEqual(new Set([r, `^${s}`, `^${t}`]));
    expect(hierarchy.nonSimpleRoles()).toEqual(new Set([t, `^${t}`]));
  });
});
