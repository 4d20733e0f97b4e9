import { inverse } from "../../ontology/normal-form/role.js";
import { isIri } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import type { RolesToUnnamed } from "../../rewriter/reuse/roles-to-unnamed.js";
import { reachable } from "../../support/collections.js";
import type { Gap } from "./completeness.js";
import type { BasicGraphPattern, PatternTerm, TriplePattern } from "./graph.js";

/** Statements that an ontology can entail without asserting them, but that are matched only where asserted. */
const NOT_DERIVED: ReadonlySet<PatternTerm> = new Set([
  ...[RDFS.domain, RDFS.range, OWL.inverseOf, OWL.disjointWith, OWL.propertyDisjointWith, OWL.differentFrom],
  ...[OWL.topObjectProperty, OWL.topDataProperty, OWL.FunctionalProperty, OWL.InverseFunctionalProperty],
  ...[OWL.ReflexiveProperty, OWL.IrreflexiveProperty, OWL.SymmetricProperty, OWL.AsymmetricProperty],
  ...[OWL.TransitiveProperty, OWL.propertyChainAxiom, OWL.hasKey, OWL.disjointUnionOf],
  // A pattern with these spells a class expression or a data range.
  ...[OWL.intersectionOf, OWL.unionOf, OWL.complementOf, OWL.oneOf, OWL.datatypeComplementOf, OWL.onDatatype],
  OWL.onProperty,
]);

/** The hierarchy of properties has these only if the ontology mentions them. */
const EXTREME_PROPERTIES: ReadonlySet<PatternTerm> = new Set([
  OWL.topObjectProperty,
  OWL.bottomObjectProperty,
  OWL.topDataProperty,
  OWL.bottomDataProperty,
]);

const UNNAMED = "a blank node may match an individual that only the ontology implies";
const FEW_CHOICES = "a blank node's match may depend on the choice of an implied data value";

export function unnamedGap(items: readonly string[]): Gap {
  return { kind: "pattern", reason: UNNAMED, items };
}

/** Whether the gap is one that deciding the pattern's candidates closes. */
export function isAboutUnnamed({ reason }: Gap): boolean {
  return reason === UNNAMED || reason === FEW_CHOICES;
}

export function vocabularyGaps({ triples }: BasicGraphPattern): Gap[] {
  const names = triples.map(([, predicate, object]) => (predicate === RDF.type ? object : predicate));
  const compared = triples.flatMap(([subject, predicate, object]) =>
    predicate === RDFS.subPropertyOf || predicate === OWL.equivalentProperty ? [subject, object] : [],
  );
  const items = [
    ...names.filter((name) => NOT_DERIVED.has(name)),
    ...compared.filter((name) => EXTREME_PROPERTIES.has(name)),
  ].map(String);
  return items.length === 0 ? [] : [{ kind: "pattern", reason: "only stated triples match this vocabulary", items }];
}

/** False if each blank node is linked to a named term by roles that never lead to an unnamed individual. */
export function mayMatchUnnamed({ triples, existential }: BasicGraphPattern, rolesToUnnamed: RolesToUnnamed): boolean {
  const isBlank = (term: PatternTerm) => typeof term === "number" && existential.has(term);
  const namedNeighbours = (term: PatternTerm) =>
    triples.flatMap(([subject, predicate, object]: TriplePattern): PatternTerm[] => {
      if (predicate === RDF.type) return term === subject ? [object] : [];
      if (typeof predicate === "number" || !isIri(predicate)) return [];
      const forwards = term === subject && !rolesToUnnamed.has(predicate);
      const backwards = term === object && !rolesToUnnamed.has(inverse(predicate));
      return [...(forwards ? [object] : []), ...(backwards ? [subject] : [])];
    });
  const ends = triples.flatMap(([subject, , object]) => [subject, object]);
  const named = reachable(
    ends.filter((term) => !isBlank(term)),
    namedNeighbours,
  );
  return !ends.every((term) => named.has(term));
}

/** A choice among a few implied values may decide which individual a blank node is. */
export function fewChoicesGaps({ triples, existential }: BasicGraphPattern, rolesToUnnamed: RolesToUnnamed): Gap[] {
  const isBlank = (term: PatternTerm) => typeof term === "number" && existential.has(term);
  const hasFewChoices = (predicate: PatternTerm) =>
    typeof predicate === "number"
      ? [...rolesToUnnamed.values()].includes("one of few")
      : isIri(predicate) && rolesToUnnamed.get(predicate) === "one of few";
  const needsCases = triples.some(
    ([subject, predicate, object]) => [subject, object].some(isBlank) && hasFewChoices(predicate),
  );
  return needsCases ? [{ kind: "pattern", reason: FEW_CHOICES, items: [] }] : [];
}
