import type { Individual } from "../../../ontology/model.js";
import {
  type ClassName,
  type NormalAxiom,
  type NormalForm,
  rolesOf,
  withOrigin,
} from "../../../ontology/normal-form/normal-axiom.js";
import { inverse, isInverse, propertyOf, type Role } from "../../../ontology/normal-form/role.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import { type Iri, isIri, isLiteral, type Literal, type Term } from "../../../rdf/term.js";
import { OWL } from "../../../rdf/vocabulary.js";
import { scan } from "../../../store/composed-sources.js";
import { type Dictionary, TermKind } from "../../../store/dictionary.js";
import { neighbours } from "../../../store/relation.js";
import { append, getOrCreate, reachable, unique } from "../../../support/collections.js";
import { lazy } from "../../../support/lazy.js";
import type { FactStore } from "../../datalog/fact-store.js";
import { arityOf, nameOf, predicate } from "../../datalog/predicate.js";
import type { CompiledOntology } from "../compiled-ontology.js";

/** The lower bound's facts about named individuals, by term, in the shape that the tableau takes. */
export class KnownFacts {
  /** The ontology's classes that have members, and the roles that its axioms speak of. */
  readonly classes: readonly ClassName[];
  readonly roles: readonly Role[];
  /** Whether individuals that no path connects can bear on each other. */
  readonly isGlobal: boolean;
  /** Whether individuals can be equal without that being stated. */
  readonly mayMerge: boolean;
  private readonly successorFunctions = new Map<Role, (term: TermId) => TermId[]>();

  constructor(
    private readonly dictionary: Dictionary,
    private readonly ontology: CompiledOntology,
    private readonly store: FactStore,
  ) {
    const { index } = ontology.rewriting;
    const properties = unique(index.axioms.flatMap(rolesOf).map(propertyOf)).filter(
      (name) => this.relation(name, 2).size > 0,
    );
    this.classes = [...ontology.signature.classes].filter(
      (name) => name !== OWL.Thing && this.relation(name, 1).size > 0,
    );
    this.roles = properties.flatMap((name) => [name, inverse(name)]);
    const namesAnyone = index.hasNominalConclusions || index.all("key").length + index.all("rule").length > 0;
    const linking = ["hasValue", "propertyFact", "negativePropertyFact", "same", "different"] as const;
    const hasTop = index.axioms.some((axiom) =>
      rolesOf(axiom).some((role) => propertyOf(role) === OWL.topObjectProperty),
    );
    const hasLinks = linking.some((kind) => index.all(kind).length > 0);
    const mergesByValue = index.all("atMost").some(({ role }) => this.leadsFromValues(role));
    this.isGlobal = namesAnyone || hasTop || hasLinks || mergesByValue;
    this.mayMerge = namesAnyone || index.all("atMost").length > 0;
  }

  isMember(individual: Term, name: ClassName): boolean {
    return this.relation(name, 1).has(Int32Array.of(this.idOf(individual)));
  }

  /** One name for each. */
  successors(individual: Term, role: Role): Term[] {
    const successors = this.successorsBy(role)(this.idOf(individual));
    return successors.filter((term) => this.isVisible(term)).map((term) => this.dictionary.term(term));
  }

  /** The individual's names that occur in axioms. */
  nominalsOf(individual: Term): Term[] {
    const names = this.store.equalities.members(this.idOf(individual));
    return names
      .filter((name) => this.ontology.nominals.has(Int32Array.of(name)))
      .map((name) => this.dictionary.term(name));
  }

  /** Groups of the terms that are stated to differ pairwise. */
  differencesAmong(terms: readonly Term[]): Term[][] {
    const groups = new Map<number, Term[]>();
    const pairs: Term[][] = [];
    for (const [position, term] of terms.entries()) {
      for (const group of this.differenceGroups().get(this.idOf(term)) ?? []) append(groups, group, term);
      const stated = this.successorsBy(OWL.differentFrom)(this.idOf(term));
      for (const other of stated.length > 0 ? terms.slice(0, position) : []) {
        if (stated.includes(this.idOf(other))) pairs.push([term, other]);
      }
    }
    return [...groups.values(), ...pairs].filter((group) => group.length > 1);
  }

  /** The part of the data that can bear on the individuals, as their representatives. Undefined if that is all of it. */
  partAround(individuals: readonly Term[], moreRoles: readonly Role[]): ReadonlySet<TermId> | undefined {
    if (this.isGlobal || individuals.length === 0) return undefined;
    if (moreRoles.some((role) => this.leadsFromValues(role))) return undefined;
    const roles = [...this.roles, OWL.differentFrom, ...moreRoles, ...moreRoles.map(inverse)];
    const steps = unique(roles).map((role) => this.successorsBy(role));
    const isIndividual = (term: TermId) => this.isVisible(term) && this.dictionary.kind(term) !== TermKind.literal;
    const starts = individuals.map((individual) => this.idOf(individual));
    return reachable(starts, (term) => steps.flatMap((step) => step(term)).filter(isIndividual));
  }

  /**
   * The facts about a part, or about all individuals, as axioms. Those in a vocabulary that neither the ontology nor
   * `alsoAsked` has are left out, unless merging could carry them to another individual.
   */
  *axiomsFor(part: ReadonlySet<TermId> | undefined, alsoAsked: ReadonlySet<string>): Iterable<NormalAxiom> {
    const { dictionary, store } = this;
    const known = new Set<string>([...this.classes, ...this.roles, OWL.differentFrom, OWL.Thing, ...alsoAsked]);
    const isIn = (term: TermId) => this.isVisible(term) && (part === undefined || part.has(term));
    const termOf = (term: TermId) => dictionary.term(term) as Individual;
    const axiom = (form: NormalForm): NormalAxiom => withOrigin(form, []);

    for (const [key, relation] of store.relations) {
      const name = dictionary.term(nameOf(key));
      if (!isIri(name) || !(known.has(name) || this.mayMerge)) continue;
      if (arityOf(key) === 1) {
        const individuals = Array.from(relation.rows().cells.filter(isIn), termOf);
        yield axiom({ kind: "classFacts", class: name, individuals });
        continue;
      }
      for (const [subject, object] of scan(relation, 2)) {
        if (!(isIn(subject) || isIn(object)) || !this.isAdmitted(subject) || !this.isAdmitted(object)) continue;
        const [from, to] = [termOf(subject), dictionary.term(object) as Individual | Literal];
        if (isLiteral(from)) continue;
        if (name === OWL.differentFrom && !isLiteral(to)) yield axiom({ kind: "different", individuals: [from, to] });
        else yield axiom({ kind: "propertyFact", role: name, subject: from, object: to });
      }
    }
    for (const term of store.equalities.merged()) {
      const representative = store.equalities.representative(term);
      if (!isIn(representative) || !this.isVisible(term)) continue;
      yield axiom({ kind: "same", individuals: [representative, term].map(termOf) });
    }
  }

  idOf(term: Term): TermId {
    return this.store.equalities.representative(this.dictionary.find(term));
  }

  private readonly differenceGroups = lazy(() => {
    const groups = new Map<TermId, number[]>();
    for (const [group, { individuals }] of this.ontology.rewriting.index.all("different").entries()) {
      for (const individual of individuals) append(groups, this.idOf(individual), group);
    }
    return groups;
  });

  /** Outside OWL 2 DL a role can be read backwards from a literal, which then connects all who have that value. */
  private leadsFromValues(role: Role): boolean {
    if (!isInverse(role)) return false;
    if (this.ontology.signature.dataProperties.has(propertyOf(role))) return true;
    const { cells } = this.relation(propertyOf(role), 2).rows();
    return cells.some((term) => this.dictionary.kind(term) === TermKind.literal);
  }

  private successorsBy(role: Role): (term: TermId) => TermId[] {
    return getOrCreate(this.successorFunctions, role, () =>
      neighbours(this.relation(propertyOf(role), 2), isInverse(role) ? 1 : 0),
    );
  }

  private relation(name: ClassName | Iri, arity: number) {
    return this.store.get(predicate(this.dictionary.intern(name), arity));
  }

  /**
   * Annotations and lists relate terms that are no individuals, and the tableau takes every term for one. That does
   * harm where nominals limit the domain, for such a term would then be equal to one of them.
   */
  private isAdmitted(term: TermId): boolean {
    const { rewriting, needsIndividuals } = this.ontology;
    if (!this.isVisible(term)) return false;
    if (!rewriting.index.hasNominalConclusions || !needsIndividuals) return true;
    return this.dictionary.kind(term) === TermKind.literal || this.relation(OWL.Thing, 1).has(Int32Array.of(term));
  }

  private isVisible(term: TermId): boolean {
    return this.dictionary.kind(term) !== TermKind.hidden;
  }
}
