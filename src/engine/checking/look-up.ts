/** Assertions as a pattern over the materialisation. */
import { isReserved } from "../../ontology/from-rdf/reserved-names.js";
import type { Axiom, Individual } from "../../ontology/model.js";
import { signatureOf } from "../../ontology/signature.js";
import { isBlankNode, isIri } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { BasicGraphPattern, PatternAnswers, PatternTerm, TriplePattern } from "../answering/graph.js";
import type { Knowledge } from "../answering/knowledge.js";
import { stepsOf } from "../answering/matcher-steps.js";
import { MATCH } from "../datalog/join.js";

/** Planning a join takes time that grows faster than its length. */
const MAX_TRIPLES = 64;

/** Whether the axioms are entailed, if they are plain assertions and the materialisation can tell. */
export function* lookUp(axioms: readonly Axiom[], knowledge: Knowledge, deadline: number): Task<boolean | undefined> {
  const registers = new Map<Individual, number>();
  const termOf = (individual: Individual) =>
    isBlankNode(individual) ? getOrCreate(registers, individual, () => registers.size) : individual;
  const triples: TriplePattern[] = [];
  for (const axiom of axioms) {
    const own = triplesOf(axiom, termOf);
    if (own === undefined || triples.length + own.length > MAX_TRIPLES) return undefined;
    triples.push(...own);
  }
  const isFound = yield* matches({ triples, existential: new Set(registers.values()) }, knowledge, deadline);
  if (isFound !== false) return isFound;

  // What holds of everything is materialised only for the individuals that the knowledge base has.
  const named = [...signatureOf(axioms).individuals].filter(isIri);
  const known = named.map((individual): TriplePattern => [individual, RDF.type, OWL.Thing]);
  return (yield* matches({ triples: known, existential: new Set() }, knowledge, deadline)) ? false : undefined;
}

function triplesOf(axiom: Axiom, termOf: (individual: Individual) => PatternTerm): TriplePattern[] | undefined {
  switch (axiom.kind) {
    case "ClassAssertion":
      if (typeof axiom.class !== "string" || isReserved(axiom.class)) return undefined;
      return [[termOf(axiom.individual), RDF.type, axiom.class]];
    case "ObjectPropertyAssertion": {
      const { property } = axiom;
      const [subject, object] = [axiom.subject, axiom.object].map(termOf);
      if (isReserved(typeof property === "string" ? property : property.property)) return undefined;
      return [typeof property === "string" ? [subject, property, object] : [object, property.property, subject]];
    }
    case "DataPropertyAssertion":
      return isReserved(axiom.property) ? undefined : [[termOf(axiom.subject), axiom.property, axiom.value]];
    case "SameIndividual":
      if (axiom.individuals.some(isBlankNode)) return undefined;
      return axiom.individuals.slice(1).map((other) => [axiom.individuals[0], OWL.sameAs, other]);
    default:
      return undefined;
  }
}

function* matches(pattern: BasicGraphPattern, knowledge: Knowledge, deadline: number): Task<boolean | undefined> {
  if (pattern.triples.length === 0) return true;
  let answers = knowledge.graph.answers(pattern);
  if (answers.preparation !== undefined) {
    if (yield* hasAnswer(answers, pattern, deadline)) return true;
    while (!answers.preparation.next().done) {
      if (performance.now() > deadline) return undefined;
      yield;
    }
    answers = knowledge.graph.answers(pattern);
  }
  const isFound = yield* hasAnswer(answers, pattern, deadline);
  return isFound === false && knowledge.gaps.length + answers.gaps.length > 0 ? undefined : isFound;
}

/** Undefined if time ran out. */
function* hasAnswer(answers: PatternAnswers, pattern: BasicGraphPattern, deadline: number): Task<boolean | undefined> {
  const registers = new Int32Array(pattern.existential.size);
  for (const outcome of stepsOf(answers.matcher(new Set(), new Set()), registers)) {
    if (outcome === MATCH) return true;
    if (performance.now() > deadline) return undefined;
    yield;
  }
  return false;
}
