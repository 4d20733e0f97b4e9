import fc from "fast-check";
import { expect, test } from "vitest";
import { AbstractionRefinement } from "../../../src/engine/abstraction/abstraction-refinement.js";
import { terminologyOf } from "../../../src/engine/abstraction/terminology.js";
import { classPredicate, rolePredicate } from "../../../src/engine/abstraction/types.js";
import { compileOntology } from "../../../src/engine/answering/compiled-ontology.js";
import { InconsistencyError } from "../../../src/engine/answering/inconsistency-error.js";
import { materialise } from "../../../src/engine/datalog/fixpoint.js";
import { Program } from "../../../src/engine/datalog/program.js";
import { Tableau } from "../../../src/engine/tableau/tableau.js";
import { normalise } from "../../../src/ontology/normal-form/normalise.js";
import { OWL } from "../../../src/rdf/vocabulary.js";
import { rowsOf } from "../../../src/store/dataset.js";
import { runToEnd } from "../../../src/support/task.js";
import { assertions, hornShoif, NAMES } from "../../support/random-horn-shoif.js";
import { CLASSES, DECLARATIONS, knowledgeBases, ROLES } from "../../support/random-knowledge-base.js";
import { databaseOf } from "../../support/reasoning.js";
import { change } from "../../support/store.js";
import { turtleOf } from "../../support/turtle-of-axioms.js";

const RUNS = { seed: 7, numRuns: 40 };
const VOCABULARY = [
  ...DECLARATIONS,
  ...NAMES.map((entity) => ({ kind: "Declaration", type: "NamedIndividual", entity })),
];

const PAIRS = NAMES.flatMap((subject) => NAMES.map((object) => [subject, object]));
const CANDIDATES = [
  ...NAMES.flatMap((subject) => CLASSES.map((name) => [name, subject])),
  ...PAIRS.flatMap((ends) => ROLES.map((role) => [role, ...ends])),
  ...PAIRS.filter(([first, second]) => first < second).map((ends) => [OWL.sameAs, ...ends]),
];

/** One refutation for each candidate, over the whole knowledge base. */
function byTableau(axioms) {
  const normalForm = normalise(axioms);
  const refutes = (tableau, assumptions) => runToEnd(tableau.test(assumptions, Infinity)).kind === "unsatisfiable";
  const whole = new Tableau(normalForm);
  if (refutes(whole, [])) return "inconsistent";
  return CANDIDATES.filter(([predicate, subject, object]) => {
    if (object === undefined) return refutes(whole, [{ kind: "nonMember", class: predicate, individual: subject }]);
    if (predicate === OWL.sameAs) return refutes(whole, [{ kind: "different", individuals: [subject, object] }]);
    const denial = { kind: "negativePropertyFact", role: predicate, subject, object, origin: [] };
    return refutes(new Tableau([...normalForm, denial]), []);
  }).map(String);
}

function factsIn(store, { dictionary }) {
  return CANDIDATES.filter(([predicate, ...terms]) => {
    const row = Int32Array.from(terms, (term) => store.equalities.representative(dictionary.intern(term)));
    if (predicate === OWL.sameAs) return row[0] === row[1];
    return store.get((row.length === 1 ? classPredicate : rolePredicate)(predicate, dictionary)).has(row);
  }).map(String);
}

async function stateAfter(work) {
  try {
    const { knowledge, terms } = await work();
    return { facts: factsIn(knowledge.inference.store, terms), gaps: knowledge.gaps };
  } catch (error) {
    if (error instanceof InconsistencyError) return { facts: "inconsistent", gaps: [] };
    throw error;
  }
}

const load = (axioms, reasoning = "abstraction") => databaseOf(turtleOf([...VOCABULARY, ...axioms]), reasoning);

/** With no rule but those for assertions, transitivity, functionality and the constraints on named individuals. */
async function withLeastClosure(axioms) {
  const { terms, knowledge } = await load(axioms, "none");
  const { union } = knowledge.dataset;
  const { program, builtins, assertedFacts, rewriting } = runToEnd(compileOntology(terms, union, "abstraction"));
  const kinds = /^(Transitive|Functional|Different|DisjointObject)/;
  const rules = program.rules
    .map(({ source }) => source)
    .filter(({ body, origin }) => body.length === 0 || origin.every(({ kind }) => kinds.test(kind)));
  const closure = new Program(rules, terms.dictionary, (builtin) => builtins.resolve(builtin));
  const { store, violations } = runToEnd(materialise(closure, assertedFacts.factsIn(rowsOf(union))));
  if (violations.length > 0) return "inconsistent";
  const { kind } = runToEnd(new AbstractionRefinement(terminologyOf(rewriting.index), closure).refine(store, Infinity));
  return kind === "refined" ? factsIn(store, terms) : "inconsistent";
}

test("on Horn-SHOIF it equals the tableau, under either closure", async () => {
  const property = fc.asyncProperty(hornShoif, async (parts) => {
    const axioms = parts.flat();
    const facts = byTableau(axioms);
    expect(await stateAfter(() => load(axioms))).toEqual({ facts, gaps: [] });
    expect(await withLeastClosure(axioms)).toEqual(facts);
  });
  await fc.assert(property, RUNS);
});

test("on SROIQ it is sound, and equals the tableau where it has no gap", async () => {
  const property = fc.asyncProperty(knowledgeBases("sroiq"), async (axioms) => {
    const expected = byTableau(axioms);
    const { facts, gaps } = await stateAfter(() => load(axioms));
    if (gaps.length === 0) expect(facts).toEqual(expected);
    else if (expected !== "inconsistent") expect(expected).toEqual(expect.arrayContaining(facts));
  });
  await fc.assert(property, RUNS);
});

test("insertions and deletions agree with fresh runs", async () => {
  const property = fc.asyncProperty(hornShoif, assertions, async ([terminology, first], later) => {
    const tripleOf = (fact) =>
      "class" in fact ? `${fact.individual} a ${fact.class} .` : `${fact.subject} ${fact.property} ${fact.object} .`;
    const start = await stateAfter(() => load(terminology));
    fc.pre(start.facts !== "inconsistent");
    const database = await load(terminology);
    let present = [];
    for (const fact of [...first, ...later, ...first]) {
      const others = present.filter((other) => tripleOf(other) !== tripleOf(fact));
      const isNew = others.length === present.length;
      const next = isNew ? [...present, fact] : others;
      const state = await stateAfter(async () => {
        await change(database, { [isNew ? "add" : "remove"]: tripleOf(fact) });
        return database;
      });
      expect(state).toEqual(await stateAfter(() => load([...terminology, ...next])));
      if (state.facts !== "inconsistent") present = next;
    }
  });
  await fc.assert(property, { ...RUNS, numRuns: 15 });
});
