/** A minimal set of axioms and asserted facts that entails a claim, found with the tableau. */
import { namesIn } from "../../ontology/locality.js";
import { printAxiom } from "../../ontology/functional/print.js";
import type { Axiom } from "../../ontology/model.js";
import { signatureOf } from "../../ontology/signature.js";
import type { Prefixes } from "../../rdf/prefixes.js";
import type { Resource } from "../../rdf/term.js";
import type { Task } from "../../support/task.js";
import type { CompiledOntology } from "../answering/compiled-ontology.js";
import type { Knowledge } from "../answering/knowledge.js";
import { unreadParts } from "../checking/check-knowledge.js";
import { factsFor, isIndependentOfFacts, schemaOf } from "../checking/stored-premise.js";
import { decide, justification, moduleOf } from "./entailment.js";
import { nearbyFacts } from "./nearby-facts.js";
import type { Explanation, Proof } from "./proof.js";
import { leafOf, proofOf, type Statement, statementOf } from "./statement.js";

const FIRST_NEIGHBOURHOOD = 16;
const GROWTH = 4;

/** `focus` has the individuals whose facts are tried first. */
export function* justify(
  claim: Statement,
  focus: readonly Resource[],
  knowledge: Knowledge,
  ontology: CompiledOntology,
  deadline: number,
): Task<Explanation> {
  const { prefixes } = knowledge.terms;
  let reason: string | undefined;
  for (const partOfData of growingParts(claim.axiom, focus, knowledge, ontology)) {
    const facts = yield* partOfData;
    const premise = [...facts, ...moduleOf(ontology, [claim.axiom, ...facts])];
    const decision = yield* decide(premise, claim.axiom, deadline);
    if (decision.kind === "entailed") {
      return { kind: "entailed", proof: yield* justified(claim, premise, facts, prefixes, deadline) };
    }
    if (decision.kind === "unknown" && decision.cause === "budget") return { kind: "unknown", reason: decision.reason };
    reason = decision.kind === "unknown" ? decision.reason : undefined;
  }
  reason ??= unreadParts(knowledge).at(0)?.reason;
  return reason === undefined ? { kind: "not-entailed" } : { kind: "unknown", reason };
}

/** A minimal part of a premise that entails the claim. `facts` are those of its axioms that are asserted triples. */
export function* justified(
  claim: Statement,
  premise: readonly Axiom[],
  facts: readonly Axiom[],
  prefixes: Prefixes,
  deadline: number,
): Task<Proof> {
  const { axioms, isMinimal } = yield* justification([], premise, claim.axiom, deadline);
  const asserted = new Set(facts);
  const leaves = [
    ...axioms.filter((axiom) => !asserted.has(axiom)).map((axiom) => leafOf({ axiom }, prefixes)),
    ...axioms.filter((axiom) => asserted.has(axiom)).map((axiom) => leafOf(statementOf(axiom), prefixes)),
  ];
  const proof = proofOf(claim, "justification", leaves, prefixes);
  return isMinimal ? proof : { ...proof, minimal: false };
}

/** Ever more of the asserted facts, starting with none. The last part has all that can bear on the claim. */
function* growingParts(
  claim: Axiom,
  focus: readonly Resource[],
  knowledge: Knowledge,
  ontology: CompiledOntology,
): Iterable<Task<Axiom[]>> {
  const axioms = [...schemaOf(ontology), claim];
  const names = namesIn(axioms);
  const nominals = signatureOf(schemaOf(ontology)).individuals;
  const streams = [focus, nominals].map((individuals) => nearbyFacts(individuals, names, knowledge));
  const facts = new Map<string, Axiom>();
  let isExhausted = false;
  function* grow(count: number): Task<Axiom[]> {
    let taken = 0;
    for (const stream of streams) {
      for (let left = count; left > 0; left--, taken++) {
        const { done, value } = stream.next();
        if (done === true) break;
        facts.set(printAxiom(value), value);
        yield;
      }
    }
    isExhausted = taken < count;
    return [...facts.values()];
  }

  yield grow(0);
  // Where models can stand side by side, consistent facts say nothing of an individual that they do not reach.
  const isLocal = knowledge.gaps.length + knowledge.clashes.length === 0 && isIndependentOfFacts(schemaOf(ontology));
  const isUnknown = (individual: Resource) => nearbyFacts([individual], names, knowledge).next().done;
  if (isLocal && (focus.length === 0 || focus.some(isUnknown))) return;
  for (let count = FIRST_NEIGHBOURHOOD; !isExhausted; count *= GROWTH) yield grow(count);
  if (!isLocal) yield factsFor(axioms, knowledge, ontology);
}
