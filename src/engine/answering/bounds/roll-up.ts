import type { DataRange } from "../../../ontology/model.js";
import {
  type ClassName,
  type NormalAxiom,
  type NormalForm,
  withOrigin,
} from "../../../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../../../ontology/normal-form/role.js";
import { isSchemaClass } from "../../../ontology/schema-vocabulary.js";
import { type Hidden, type Iri, isBlankNode, isLiteral, type RdfTerm } from "../../../rdf/term.js";
import { OWL, RDFS } from "../../../rdf/vocabulary.js";
import type { ConjunctiveQuery, QueryAtom, QueryTerm } from "../../../rewriter/ucq/conjunctive-query.js";
import type { Assumption } from "../../tableau/tableau.js";

/**
 * A tree-shaped query as a class. Given the axioms, the query holds for some values of its named terms exactly if the
 * root must be in `goal` once each of the other terms is put in its marker class. Whichever individuals witness it in
 * each model, that is so in all, so a query that holds by cases is found.
 */
export interface Question {
  readonly axioms: readonly NormalAxiom[];
  readonly goal: ClassName;
  /** Absent if the query names nothing. The axioms then deny that anything is in the goal. */
  readonly root?: QueryTerm;
  readonly markers: ReadonlyMap<QueryTerm, Hidden>;
}

/**
 * `values` are the terms that stand for literals, none of which is a subject. Undefined if the existential variables
 * form a cycle, or an atom is not about a class or a property of individuals.
 */
export function rollUp(
  component: ConjunctiveQuery,
  values: readonly QueryTerm[],
  dataProperties: ReadonlySet<Iri>,
): Question | undefined {
  const roller = new Roller(component, dataProperties);
  const individuals = component
    .flatMap((atom) => (atom.kind === "property" && dataProperties.has(atom.name) ? [atom.terms[0]] : atom.terms))
    .filter((term) => !values.includes(term));
  const root = individuals.find((term) => !isBlankNode(term));
  const goal = roller.classOf(root ?? individuals[0]);
  if (goal === undefined || roller.remaining.size > 0) return undefined;
  if (root === undefined) roller.emit({ kind: "subsumption", conjuncts: [goal], disjuncts: [], nominals: [] });
  return { axioms: roller.axioms, goal, root, markers: roller.markers };
}

/** What must be assumed to ask the question about some values, but for the denial of the goal. */
export function markings({ markers }: Question, valueOf: (term: QueryTerm) => RdfTerm): Assumption[] {
  return [...markers].map(([term, marker]) => ({ kind: "member", class: marker, individual: valueOf(term) }));
}

class Roller {
  readonly axioms: NormalAxiom[] = [];
  readonly markers = new Map<QueryTerm, Hidden>();
  readonly remaining: Set<QueryAtom>;
  private readonly visited = new Set<QueryTerm>();
  private names = 0;

  constructor(
    component: ConjunctiveQuery,
    private readonly dataProperties: ReadonlySet<Iri>,
  ) {
    this.remaining = new Set(component);
  }

  emit(form: NormalForm): void {
    this.axioms.push(withOrigin(form, []));
  }

  /** The class for the atoms that hang from a term. A named term takes one atom only: elsewhere it is a leaf. */
  classOf(term: QueryTerm): ClassName | undefined {
    if (this.visited.has(term)) return undefined;
    this.visited.add(term);
    const conjuncts: ClassName[] = [];
    for (const atom of this.remaining) {
      if (!atom.terms.includes(term)) continue;
      this.remaining.delete(atom);
      const conjunct = this.conjunctOf(atom, term);
      if (conjunct === undefined) return undefined;
      conjuncts.push(conjunct);
      if (!isBlankNode(term)) break;
    }
    if (conjuncts.length <= 1) return conjuncts[0] ?? OWL.Thing;
    return this.define((sup) => ({ kind: "subsumption", conjuncts, disjuncts: [sup], nominals: [] }));
  }

  private conjunctOf(atom: QueryAtom, term: QueryTerm): ClassName | undefined {
    if (atom.kind === "class") return isSchemaClass(atom.name) ? undefined : atom.name;
    if (atom.kind === "same") return this.markerOf(atom.terms[1]);
    if (atom.kind !== "property") return undefined;

    const [subject, object] = atom.terms;
    const [role, other]: [Role, QueryTerm] = subject === term ? [atom.name, object] : [inverse(atom.name), subject];
    if (this.dataProperties.has(atom.name) && subject === term) {
      if (isLiteral(object)) return this.someValue(atom.name, { kind: "DataOneOf", literals: [object] });
      if (isBlankNode(object)) {
        return this.isUsedElsewhere(object) ? undefined : this.someValue(atom.name, RDFS.Literal);
      }
    }
    if (other === object && isBlankNode(object) && !this.isUsedElsewhere(object)) return this.anySuccessor(role);
    const filler = isBlankNode(other) ? this.classOf(other) : this.markerOf(other);
    return filler && this.define((sup) => ({ kind: "someValues", role, filler, sup }));
  }

  private isUsedElsewhere(term: QueryTerm): boolean {
    return this.visited.has(term) || [...this.remaining].some(({ terms }) => terms.includes(term));
  }

  private someValue(property: Iri, range: DataRange): Hidden {
    return this.define((sup) => ({ kind: "dataSomeValues", property, range, sup }));
  }

  /** A property that is not declared may lead to an individual or to a value. */
  private anySuccessor(role: Role): Hidden {
    const sup = this.newName();
    for (const filler of [OWL.Thing, RDFS.Literal]) this.emit({ kind: "someValues", role, filler, sup });
    return sup;
  }

  private markerOf(term: QueryTerm): Hidden {
    const marker = this.markers.get(term) ?? this.newName();
    this.markers.set(term, marker);
    return marker;
  }

  private define(form: (name: Hidden) => NormalForm): Hidden {
    const name = this.newName();
    this.emit(form(name));
    return name;
  }

  private newName(): Hidden {
    return `!query${this.names++}`;
  }
}
