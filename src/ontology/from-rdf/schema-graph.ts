import type { Iri, RdfTerm, Resource } from "../../rdf/term.js";
import { OWL, RDF, SWRL } from "../../rdf/vocabulary.js";
import type { TripleLookup } from "../../store/triple-lookup.js";
import { getOrCreate } from "../../support/collections.js";
import { lazy } from "../../support/lazy.js";
import type { Warnings } from "../../support/warnings.js";
import type { SwrlVariable } from "../model.js";
import { Lists } from "./lists.js";
import { attempt, Unmappable } from "./not-understood.js";
import { isMisspelt } from "./reserved-names.js";

export type Pair = readonly [subject: Resource, object: RdfTerm];
export type Part = readonly [predicate: Iri, object: RdfTerm];

/** The triples of one node that together spell one class expression or data range. */
export interface Constructor {
  readonly kind: "boolean" | "restriction" | "datatypeRestriction";
  /** A Boolean connective or an enumeration has exactly one. */
  readonly parts: Part[];
}

export const LIST_CONNECTIVES: readonly Iri[] = [OWL.intersectionOf, OWL.unionOf, OWL.oneOf];

const CONSTRUCTOR_PREDICATES: readonly (readonly [Constructor["kind"], readonly Iri[]])[] = [
  ["boolean", [...LIST_CONNECTIVES, OWL.complementOf, OWL.datatypeComplementOf]],
  ["restriction", [OWL.onProperty, OWL.onProperties, OWL.onClass, OWL.onDataRange]],
  ["restriction", [OWL.someValuesFrom, OWL.allValuesFrom, OWL.hasValue, OWL.hasSelf]],
  ["restriction", [OWL.cardinality, OWL.minCardinality, OWL.maxCardinality]],
  ["restriction", [OWL.qualifiedCardinality, OWL.minQualifiedCardinality, OWL.maxQualifiedCardinality]],
  ["datatypeRestriction", [OWL.onDatatype, OWL.withRestrictions]],
];

/** The schema triples of a graph, each decoded once. */
export class SchemaGraph {
  readonly lists: Lists;
  readonly constructors = new Map<Resource, Constructor[]>();
  /** The objects of `rdf:type`. */
  readonly usedTypes: readonly RdfTerm[];
  readonly misspeltPredicates: readonly Iri[];
  private readonly pairsByPredicate = new Map<Iri, readonly Pair[]>();
  private readonly instancesByType = new Map<RdfTerm, ReadonlySet<Resource>>();

  constructor(
    readonly triples: TripleLookup,
    warnings: Warnings,
  ) {
    this.lists = new Lists(triples, warnings);
    this.usedTypes = triples.distinctObjects(RDF.type);
    this.misspeltPredicates = triples.predicates().filter(isMisspelt);
    for (const [kind, predicates] of CONSTRUCTOR_PREDICATES) {
      for (const predicate of predicates) {
        for (const [node, object] of this.pairs(predicate)) this.addPart(node, kind, [predicate, object]);
      }
    }
  }

  pairs(predicate: Iri): readonly Pair[] {
    return getOrCreate(this.pairsByPredicate, predicate, () => [...this.triples.pairs(predicate)]);
  }

  instances(type: RdfTerm): ReadonlySet<Resource> {
    return getOrCreate(this.instancesByType, type, () => new Set(this.triples.subjects(RDF.type, type)));
  }

  /** The variables of SWRL rules, by their nodes. */
  readonly variables = lazy((): ReadonlyMap<RdfTerm, SwrlVariable> => {
    return new Map([...this.instances(SWRL.Variable)].map((name) => [name, { kind: "Variable", name }]));
  });

  /** For surveys of the graph. A malformed list is reported by the axiom that uses it. */
  membersIfWellFormed(head: RdfTerm): RdfTerm[] {
    const members = attempt(() => this.lists.members(head));
    return members instanceof Unmappable ? [] : members;
  }

  private addPart(node: Resource, kind: Constructor["kind"], part: Part): void {
    const constructors = this.constructors.get(node);
    const last = constructors?.at(-1);
    if (constructors === undefined) this.constructors.set(node, [{ kind, parts: [part] }]);
    else if (kind !== "boolean" && last?.kind === kind) last.parts.push(part);
    else constructors.push({ kind, parts: [part] });
  }
}

export function objectsOf({ parts }: Constructor, ...predicates: Iri[]): RdfTerm[] {
  const objects: RdfTerm[] = [];
  for (const part of parts) if (predicates.includes(part[0])) objects.push(part[1]);
  return objects;
}
