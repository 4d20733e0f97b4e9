import type { Triple } from "../../ontology/from-rdf/not-understood.js";
import type { Axiom } from "../../ontology/model.js";
import type { TermId } from "../../rdf/quad-sink.js";
import type { Iri, Resource } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import { TermKind } from "../../store/dictionary.js";
import { neighbours } from "../../store/relation.js";
import type { Knowledge } from "../answering/knowledge.js";
import { factOf } from "./statement.js";

const BUILT_IN_NAMES = [OWL.sameAs, OWL.differentFrom, OWL.Nothing, OWL.bottomObjectProperty, OWL.bottomDataProperty];

/** The asserted facts that are connected with some individuals and use the given names, the nearest first. */
export function* nearbyFacts(
  individuals: Iterable<Resource>,
  names: readonly Iri[],
  { terms: { dictionary }, dataset }: Knowledge,
): Generator<Axiom, void> {
  const wanted = new Set([...names, ...BUILT_IN_NAMES].map((name) => dictionary.find(name)));
  const type = dictionary.find(RDF.type);
  const relations = [...dataset.union].filter(([property]) => property === type || wanted.has(property));
  const factsIn = (...ids: TermId[]): Axiom[] => {
    const fact = factOf(ids.map((id) => dictionary.term(id)) as readonly string[] as Triple);
    return fact === undefined ? [] : [fact.axiom];
  };

  const reached = new Set([...individuals].map((individual) => dictionary.find(individual)));
  const done = new Set<TermId>();
  for (const individual of reached) {
    for (const [property, relation] of relations) {
      for (const object of neighbours(relation, 0)(individual)) {
        if (property === type ? !wanted.has(object) : done.has(object)) continue;
        if (property !== type && dictionary.kind(object) !== TermKind.literal) reached.add(object);
        yield* factsIn(individual, property, object);
      }
    }
    done.add(individual);
    // Edges that point here come second, because a hub has so many.
    for (const [property, relation] of relations.filter(([name]) => name !== type)) {
      for (const subject of neighbours(relation, 1)(individual).filter((other) => !done.has(other))) {
        reached.add(subject);
        yield* factsIn(subject, property, individual);
      }
    }
  }
}
