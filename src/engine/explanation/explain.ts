/** Why something follows: by the rules if they give it, and otherwise by a justification. */
import type { Triple } from "../../ontology/from-rdf/not-understood.js";
import { Modules } from "../../ontology/locality.js";
import { signatureOf } from "../../ontology/signature.js";
import { iri, isBlankNode, type Resource } from "../../rdf/term.js";
import { TripleLookup } from "../../store/triple-lookup.js";
import { type Task, untilDeadline } from "../../support/task.js";
import type { Inference, Knowledge } from "../answering/knowledge.js";
import { mappedOntology } from "../answering/mapped-ontology.js";
import { lookUp } from "../checking/look-up.js";
import { schemaOf } from "../checking/stored-premise.js";
import { decide } from "./entailment.js";
import { justified, justify } from "./justify.js";
import type { Explanation, Proof } from "./proof.js";
import { proveByRules } from "./rule-proof.js";
import { CONTRADICTION, factOf, proofOf, type Statement, terminologicalAxiomOf } from "./statement.js";

const NO_STATEMENT = "the triple is not asserted, and states neither a fact nor an axiom between names";

/** The leaf for a triple that the dataset has. It takes no reasoning. */
export function assertedProof(triple: Triple, { terms, dataset }: Knowledge): Proof | undefined {
  const { dictionary, prefixes } = terms;
  if (!new TripleLookup(dictionary, dataset.union).has(...triple)) return undefined;
  const fact = factOf(triple);
  if (fact !== undefined) return proofOf(fact, "assertion", [], prefixes);
  const axiom = terminologicalAxiomOf(triple, signatureOf([]));
  if (axiom !== undefined) return proofOf({ axiom, triple }, "axiom", [], prefixes);
  const conclusion = triple.map((term) => prefixes.abbreviate(term)).join(" ");
  return { conclusion, triple, by: "assertion", premises: [] };
}

/**
 * The proof of an axiom between names, if the ontology alone entails it. It needs no rules, which for a large ontology
 * take longer to make than the proof does.
 */
export function* terminologicalProof(triple: Triple, knowledge: Knowledge, deadline: number): Task<Proof | undefined> {
  const { terms, dataset } = knowledge;
  if (factOf(triple) !== undefined) return undefined;
  const told = assertedProof(triple, knowledge);
  if (told !== undefined) return told;
  const { axioms, signature } = yield* mappedOntology(terms, dataset.union);
  const axiom = terminologicalAxiomOf(triple, signature);
  if (axiom === undefined) return undefined;
  const premise = new Modules(schemaOf({ axioms })).about([axiom]);
  if ((yield* decide(premise, axiom, halfwayTo(deadline))).kind !== "entailed") return undefined;
  return yield* justified({ axiom, triple }, premise, [], terms.prefixes, deadline);
}

/** For a triple that is not asserted. */
export function* explainTriple(
  triple: Triple,
  knowledge: Knowledge,
  inference: Inference,
  deadline: number,
): Task<Explanation> {
  const { ontology } = inference;
  const fact = factOf(triple);
  const axiom = fact?.axiom ?? terminologicalAxiomOf(triple, ontology.signature);
  if (axiom === undefined) return { kind: "unknown", reason: NO_STATEMENT };
  const claim = { axiom, triple };
  const proof = fact && (yield* byRules(claim, knowledge, inference, deadline));
  if (proof !== undefined) return { kind: "entailed", proof };

  if (knowledge.clashes.length > 0) {
    const clash = yield* explainClash(knowledge, inference, deadline);
    if (clash.kind !== "entailed") return clash;
    return { kind: "entailed", proof: proofOf(claim, "rule", [clash.proof], knowledge.terms.prefixes) };
  }

  const holds = yield* lookUp([axiom], knowledge, halfwayTo(deadline));
  if (holds === false) return { kind: "not-entailed" };
  const individuals = [...signatureOf([axiom]).individuals];
  const explanation = yield* justify(claim, individuals, knowledge, ontology, deadline);
  // The look-up reads a blank node as any individual.
  if (explanation.kind === "entailed" || holds === undefined || individuals.some(isBlankNode)) return explanation;
  const cause = explanation.kind === "unknown" ? explanation.reason : "the tableau does not confirm it";
  return { kind: "unknown", reason: `the fact is among the answers, but ${cause}` };
}

/** Why there is no model. `not-entailed` means that there is one. */
export function* explainClash(knowledge: Knowledge, inference: Inference, deadline: number): Task<Explanation> {
  const { clashes, gaps } = knowledge;
  if (clashes.length + gaps.length === 0) return { kind: "not-entailed" };
  const proof = clashes.length > 0 ? yield* byRules(CONTRADICTION, knowledge, inference, deadline) : undefined;
  if (proof !== undefined) return { kind: "entailed", proof };
  return yield* justify(CONTRADICTION, clashingIndividuals(knowledge), knowledge, inference.ontology, deadline);
}

/** The rules leave half of the time to the tableau. */
function byRules(claim: Statement, knowledge: Knowledge, inference: Inference, deadline: number) {
  const halfway = halfwayTo(deadline);
  return untilDeadline(proveByRules(claim, knowledge, inference, halfway), halfway);
}

function halfwayTo(deadline: number): number {
  return (performance.now() + deadline) / 2;
}

/** A clash has their names as they are shown, with prefixes. */
function clashingIndividuals({ clashes: [clash], terms }: Knowledge): Resource[] {
  const namespaces = new Map(terms.prefixes.entries());
  return (clash?.individuals ?? []).map((shown) => {
    const colon = shown.indexOf(":");
    const namespace = namespaces.get(shown.slice(0, colon));
    return namespace === undefined ? (shown as Resource) : iri(namespace + shown.slice(colon + 1));
  });
}
