/** A short search for an inconsistency that the reasoning so far may have missed. */
import type { Triple } from "../../ontology/from-rdf/not-understood.js";
import { Modules, namesIn } from "../../ontology/locality.js";
import type { Axiom } from "../../ontology/model.js";
import { normalise } from "../../ontology/normal-form/normalise.js";
import { signatureOf } from "../../ontology/signature.js";
import { isLiteral, type Resource } from "../../rdf/term.js";
import { deadlineAfter, type Task } from "../../support/task.js";
import { isUnread } from "../answering/completeness.js";
import type { Knowledge } from "../answering/knowledge.js";
import { mappedOntology } from "../answering/mapped-ontology.js";
import { assertionsFor, schemaOf } from "../checking/stored-premise.js";
import { assertionsIn } from "../classifier/assertions.js";
import { Tableau } from "../tableau/tableau.js";
import { nearbyFacts } from "./nearby-facts.js";

const MAX_FACTS = 10_000;
const MAX_SECONDS = 2;

/** False proves nothing. Where the facts are too many, it tries those nearest to the triple. */
export function* findsClash(knowledge: Knowledge, triple: Triple, seconds: number): Task<boolean> {
  const { terms, dataset, inference, clashes, gaps } = knowledge;
  if (clashes.length > 0) return true;
  if (inference !== undefined && (inference.ontology.mayUseTableau || gaps.every(isUnread))) return false;

  const ontology = inference?.ontology ?? (yield* mappedOntology(terms, dataset.union));
  const schema = schemaOf(ontology);
  const { count } = assertionsIn(dataset.union, terms.dictionary, [], signatureOf(schema));
  const facts = count <= MAX_FACTS ? yield* assertionsFor(schema, knowledge) : nearestFacts(triple, schema, knowledge);
  const tableau = new Tableau(normalise([...facts, ...new Modules(schema).about(facts)]));
  const verdict = yield* tableau.test([], deadlineAfter(Math.min(seconds, MAX_SECONDS)));
  return verdict.kind === "unsatisfiable";
}

function nearestFacts([subject, , object]: Triple, schema: readonly Axiom[], knowledge: Knowledge): Axiom[] {
  const focus: Resource[] = isLiteral(object) ? [subject] : [subject, object];
  const facts: Axiom[] = [];
  for (const fact of nearbyFacts(focus, namesIn(schema), knowledge)) {
    if (facts.push(fact) === MAX_FACTS) break;
  }
  return facts;
}
