import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { normalise } from "../../../src/ontology/normal-form/normalise.js";
import { OWL } from "../../../src/rdf/vocabulary.js";
import { CLASSES, INDIVIDUALS, knowledgeBases, ROLES } from "../../support/random-knowledge-base.js";

const DOMAIN = [0, 1, 2];
const SUBSETS = [[], [0], [1], [2], [0, 1], [0, 2], [1, 2], DOMAIN];
const MAX_HELPERS = 4;

const subset = fc.constantFrom(...SUBSETS);
/** A class is a set, a role is a set for each element, and an individual is an element. */
const interpretations = fc.record(
  Object.fromEntries([
    ...CLASSES.map((name) => [name, subset]),
    ...ROLES.map((name) => [name, fc.tuple(subset, subset, subset)]),
    ...INDIVIDUALS.map((name) => [name, fc.constantFrom(...DOMAIN)]),
  ]),
);

function successors(model, x, role) {
  const spelt = typeof role === "string" ? role : `^${role.property}`;
  return spelt.startsWith("^") ? DOMAIN.filter((y) => model[spelt.slice(1)][y].includes(x)) : model[spelt][x];
}

function isIn(model, x, expression) {
  if (expression === OWL.Thing || expression === OWL.Nothing) return expression === OWL.Thing;
  if (typeof expression === "string") return model[expression].includes(x);
  const { kind, operands, operand, individuals, property, filler, value, cardinality } = expression;
  const matching = () => successors(model, x, property).filter((y) => isIn(model, y, filler)).length;
  return {
    ObjectIntersectionOf: () => operands.every((other) => isIn(model, x, other)),
    ObjectUnionOf: () => operands.some((other) => isIn(model, x, other)),
    ObjectComplementOf: () => !isIn(model, x, operand),
    ObjectOneOf: () => individuals.some((name) => model[name] === x),
    ObjectHasValue: () => successors(model, x, property).includes(model[value]),
    ObjectHasSelf: () => successors(model, x, property).includes(x),
    ObjectSomeValuesFrom: () => matching() > 0,
    ObjectAllValuesFrom: () => matching() === successors(model, x, property).length,
    ObjectMinCardinality: () => matching() >= cardinality,
    ObjectMaxCardinality: () => matching() <= cardinality,
  }[kind]();
}

function holdsAt(model, x, axiom) {
  const { kind, sub, sup, role, filler, count } = axiom;
  const has = (name) => isIn(model, x, name);
  const is = (name) => model[name] === x;
  const next = role === undefined ? [] : successors(model, x, role);
  const matching = () => next.filter((y) => isIn(model, y, filler)).length;
  return {
    subsumption: () => !axiom.conjuncts.every(has) || axiom.disjuncts.some(has) || axiom.nominals.some(is),
    classFacts: () => !axiom.individuals.some(is) || has(axiom.class),
    someValues: () => matching() === 0 || has(sup),
    someSelf: () => !next.includes(x) || has(sup),
    atLeast: () => !has(sub) || matching() >= count,
    atMost: () => !has(sub) || matching() <= count,
    allValues: () => !has(sub) || matching() === next.length,
    hasValue: () => !has(sub) || next.includes(model[axiom.value]),
    hasSelf: () => !has(sub) || next.includes(x),
  }[kind]();
}

function extendsToModel(model, [helper, ...others], axioms) {
  if (helper === undefined) return axioms.every((axiom) => DOMAIN.every((x) => holdsAt(model, x, axiom)));
  return SUBSETS.some((members) => extendsToModel({ ...model, [helper]: members }, others, axioms));
}

describe("the structural transformation", () => {
  it("is conservative: an interpretation satisfies an inclusion just if it extends to a model of the normal form", () => {
    const isConservative = fc.property(knowledgeBases("sroiq"), interpretations, (axioms, model) => {
      for (const axiom of axioms.filter(({ kind }) => kind === "SubClassOf")) {
        const normalForm = normalise([axiom]);
        const helpers = [...new Set(JSON.stringify(normalForm).match(/![^"]+/g))];
        if (helpers.length > MAX_HELPERS) continue;
        const holds = DOMAIN.every((x) => !isIn(model, x, axiom.sub) || isIn(model, x, axiom.sup));
        expect(extendsToModel(model, helpers, normalForm), JSON.stringify(axiom)).toBe(holds);
      }
    });
    fc.assert(isConservative, { seed: 1, numRuns: 150, unbiased: true });
  });
});
