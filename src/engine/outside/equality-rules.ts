import { isSchemaClass, isSchemaProperty } from "../../ontology/schema-vocabulary.js";
import type { Term } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import type { TripleTemplate } from "../../store/outside/selection.js";
import type { Census } from "./census.js";
import { different, member, ofSort, outside, type StoreRule } from "./store-rule.js";

const [x, y, z, name] = ["?x", "?y", "?z", "?name"] as const;

/**
 * Equality as a congruence: each name gets the facts of its equals. Predicates, classes and the triples that spell the
 * ontology are left alone. All these rules read owl:sameAs, so none runs before there is an equality.
 */
export function equalityRules(asserted: Census): StoreRule[] {
  const same: TripleTemplate = [x, OWL.sameAs, y];
  const isProper = [ofSort(y, "resource"), different(x, y)];
  const unless = (terms: readonly Term[]) => [...isProper, ...outside(name, terms)];
  const isFact = unless([RDF.type, OWL.sameAs, ...[...asserted.predicates.keys()].filter(isSchemaProperty)]);
  const isClassFact = unless([...asserted.classes.keys()].filter(isSchemaClass));
  return [
    { atoms: [same], tests: isProper, head: [[y, OWL.sameAs, x]] },
    { atoms: [same, [y, OWL.sameAs, z]], tests: [ofSort(z, "resource"), different(x, z)], head: [[x, OWL.sameAs, z]] },
    { atoms: [same, member(x, name)], tests: isClassFact, head: [member(y, name)] },
    { atoms: [same, [x, name, z]], tests: isFact, head: [[y, name, z]] },
    { atoms: [same, [z, name, x]], tests: isFact, head: [[z, name, y]] },
  ];
}
