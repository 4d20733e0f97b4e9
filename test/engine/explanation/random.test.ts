import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { explainFact, explainInconsistency } from "../../../src/app/explain/explain-database.js";
import { maintain } from "../../../src/engine/answering/maintenance.js";
import { decideGoals } from "../../../src/engine/tableau/entailment/decide-goals.js";
import { goalOf } from "../../../src/engine/tableau/entailment/goals.js";
import { printManchester } from "../../../src/ontology/manchester/print.js";
import { isLiteral } from "../../../src/rdf/term.js";
import { OWL, RDF, RDFS } from "../../../src/rdf/vocabulary.js";
import { getOrCreate } from "../../../src/support/collections.js";
import { runToEnd } from "../../../src/support/task.js";
import { treeKnowledgeBases } from "../../support/random-existentials.js";
import {
  CLASSES,
  DATA_PROPERTIES,
  DECLARATIONS,
  INDIVIDUALS,
  knowledgeBases,
  LITERALS,
  ROLES,
} from "../../support/random-knowledge-base.js";
import { ask, databaseOf } from "../../support/reasoning.js";
import { turtleOf } from "../../support/turtle-of-axioms.js";

const MODES = ["none", "rl", "reuse", "repair", "abstraction", "auto"];
const RUNS = 5;
const CONTRADICTION = { kind: "SubClassOf", sub: OWL.Thing, sup: OWL.Nothing };

const triplesOf = (subjects, predicates, objects) =>
  subjects.flatMap((subject) =>
    predicates.flatMap((predicate) => objects.map((object) => [subject, predicate, object])),
  );
const FACTS = [
  ...triplesOf(INDIVIDUALS, [RDF.type], CLASSES),
  ...triplesOf(INDIVIDUALS, [...ROLES, OWL.sameAs], INDIVIDUALS),
  ...triplesOf(INDIVIDUALS, DATA_PROPERTIES, LITERALS),
];
const SUBSUMPTIONS = triplesOf(CLASSES, [RDFS.subClassOf], [...CLASSES, OWL.Nothing]);

function axiomOf([subject, property, object]) {
  if (property === RDF.type) return { kind: "ClassAssertion", class: object, individual: subject };
  if (property === RDFS.subClassOf) return { kind: "SubClassOf", sub: subject, sup: object };
  if (property === OWL.sameAs) return { kind: "SameIndividual", individuals: [subject, object] };
  if (property === OWL.differentFrom) return { kind: "DifferentIndividuals", individuals: [subject, object] };
  if (isLiteral(object)) return { kind: "DataPropertyAssertion", property, subject, value: object };
  return { kind: "ObjectPropertyAssertion", property, subject, object };
}

/** Proofs share many steps. */
const verdicts = new Map();

function verdictOf(premise, claim) {
  return getOrCreate(verdicts, JSON.stringify([premise, claim]), () => {
    const decisions = runToEnd(decideGoals(premise, [goalOf([claim], premise)], Infinity));
    return decisions === "inconsistent" ? "entailed" : decisions[0].kind;
  });
}

/** It keeps its clashes, which a transaction would refuse. */
async function databaseWithClashes(axioms, reasoning) {
  const database = await databaseOf(turtleOf([...DECLARATIONS, ...axioms]), "none");
  const { knowledge, timings } = database;
  database.knowledge = runToEnd(maintain(knowledge, knowledge.dataset, reasoning, timings));
  return database;
}

/** Checks the leaves against the input, each step and the whole proof against the tableau. */
function checkProof(proof, { knowledge, terms }, input) {
  const textOf = (axiom) => printManchester(axiom, (term) => terms.prefixes.abbreviate(term));
  const told = new Map(knowledge.inference.ontology.axioms.map((axiom) => [textOf(axiom), axiom]));
  const stated = (node) => (node.triple ? axiomOf(node.triple) : (told.get(node.conclusion) ?? CONTRADICTION));
  const expectEntailed = (premises, node) => {
    const verdict = verdictOf(premises, stated(node));
    // An irregular chain, or a test of a role that is not simple, is beyond the tableau but not beyond the rules.
    const isComposite = ({ kind, chain }) => kind === "TransitiveObjectProperty" || chain?.length > 1;
    const isExcused = verdict === "unknown" && premises.some(isComposite);
    if (!isExcused) expect(verdict, node.conclusion).toBe("entailed");
  };
  const [leaves, proved] = [[], new Set()];
  const visit = (node) => {
    expect(node.conclusion).not.toMatch(/!|fresh/);
    if (node.repeated) return expect(proved).toContain(node.conclusion);
    if (node.by === "assertion" || node.by === "axiom") {
      expect([...input.map(textOf), ...told.keys()]).toContain(node.conclusion);
      return leaves.push(stated(node));
    }
    node.premises.forEach(visit);
    proved.add(node.conclusion);
    const premises = node.premises.map(stated);
    expectEntailed(premises, node);
    for (const spared of node.by === "justification" && node.minimal !== false ? premises.keys() : []) {
      expect(verdictOf(premises.toSpliced(spared, 1), stated(node)), node.conclusion).toBe("not-entailed");
    }
  };
  visit(proof);
  if (proof.premises.length === 0 && leaves.length > 0) return;
  expectEntailed(leaves, proof);
}

const FAMILIES = [...["rl", "horn", "sroiq"].map(knowledgeBases), treeKnowledgeBases("horn-shiq")];

describe.each(MODES)("explanations under %s", (reasoning) => {
  it("have leaves that entail their triple, and minimal justifications", async () => {
    const counts = { rule: 0, justification: 0, "not-entailed": 0 };
    const others = fc.shuffledSubarray([...FACTS, ...SUBSUMPTIONS, ...SUBSUMPTIONS], { minLength: 4, maxLength: 4 });
    const check = async (axioms, sample) => {
      const database = await databaseWithClashes(axioms, reasoning === "none" ? "auto" : reasoning);
      if (database.knowledge.clashes.length > 0) {
        const { kind, proof } = await explainInconsistency(database);
        expect(kind).toBe("entailed");
        return checkProof(proof, database, axioms);
      }
      const asked = reasoning === "none" ? await databaseOf(turtleOf([...DECLARATIONS, ...axioms]), "none") : database;
      const rows = new Set(ask(database, "SELECT ?s ?p ?o { ?s ?p ?o }").rows);
      const isAnswer = (triple) => rows.has(triple.map((term) => database.terms.prefixes.abbreviate(term)).join(" "));
      for (const triple of [...FACTS.filter(isAnswer), ...sample]) {
        const { kind, proof } = await explainFact(asked, triple.join(" "));
        if (isAnswer(triple)) expect(kind, triple.join(" ")).toBe("entailed");
        if (kind === "not-entailed") expect(verdictOf(axioms, axiomOf(triple))).not.toBe("entailed");
        if (kind === "entailed") expect(proof.triple).toEqual(triple);
        if (kind === "entailed") checkProof(proof, database, axioms);
        counts[proof?.by ?? kind]++;
      }
    };
    for (const family of FAMILIES) {
      await fc.assert(fc.asyncProperty(family, others, check), { seed: MODES.indexOf(reasoning), numRuns: RUNS });
    }
    for (const method of ["rule", "justification", "not-entailed"]) expect(counts[method]).toBeGreaterThan(0);
  }, 120_000);
});
