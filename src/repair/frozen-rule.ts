import type { FactStore } from "../engine/datalog/fact-store.js";
import { EQUALITY, type Predicate, predicate } from "../engine/datalog/predicate.js";
import type { DataArgument, DataRange, IndividualArgument, SwrlAtom, SwrlRule } from "../ontology/model.js";
import type { TermId } from "../rdf/quad-sink.js";
import { type Hidden, iri, isLiteral, literal, type Resource, type Term } from "../rdf/term.js";
import { OWL, RDFS } from "../rdf/vocabulary.js";
import type { Dictionary } from "../store/dictionary.js";
import { getOrCreate } from "../support/collections.js";
import { argumentsOf } from "./swrl.js";

/** The class that stands for a constraint's empty head, so that a clash is traced to its individuals. */
export const CLASH: Hidden = "!clash";

const FROZEN_VALUE = iri("urn:scops:frozen");

export interface Fact {
  readonly predicate: Predicate;
  readonly row: Int32Array;
}

/** A rule with a new term for each variable. A program entails the rule if it derives the head from the body. */
export class FrozenRule {
  readonly body: Fact[] = [];
  /** The new individuals. */
  readonly individuals: TermId[] = [];
  /** The new values, with all that is known about them. */
  readonly values = new Map<TermId, DataRange[]>();
  /** Whether the body mentions no individual but the new ones. */
  readonly isLocal: boolean;
  private readonly head: readonly (Fact | undefined)[];
  private readonly terms = new Map<Resource, TermId>();

  /** DL-safe rules apply to the new individuals only if they are `visible`. */
  constructor(
    rule: SwrlRule,
    private readonly dictionary: Dictionary,
    private readonly visible: boolean,
  ) {
    const conditions = rule.body.filter((atom) => !this.bindToNominal(atom));
    this.isLocal = this.terms.size === 0 && !conditions.flatMap(argumentsOf).some(isIndividual);
    for (const atom of conditions) this.assume(atom);
    for (const individual of this.individuals) this.body.push(this.fact(OWL.Thing, individual));
    this.head = rule.head.map((atom) => this.factOf(atom));
  }

  holdsIn(store: FactStore): boolean {
    const has = (fact: Fact | undefined) => {
      if (fact === undefined) return false;
      const row = fact.row.map((term) => store.equalities.representative(term));
      return fact.predicate === EQUALITY ? row[0] === row[1] : store.get(fact.predicate).has(row);
    };
    if (this.individuals.some((individual) => has(this.fact(CLASH, individual)))) return true;
    return this.head.length > 0 && this.head.every(has);
  }

  private bindToNominal(atom: SwrlAtom): boolean {
    if (atom.kind !== "ClassAtom" || typeof atom.class === "string" || atom.class.kind !== "ObjectOneOf") return false;
    const { argument } = atom;
    const { individuals } = atom.class;
    if (typeof argument === "string" || individuals.length !== 1 || this.terms.has(argument.name)) return false;
    this.terms.set(argument.name, this.dictionary.intern(individuals[0]));
    return true;
  }

  /** A condition that is no fact is left out, which can only hide an entailment. */
  private assume(atom: SwrlAtom): void {
    if (atom.kind === "DataRangeAtom") this.values.get(this.value(atom.argument))?.push(atom.range);
    const fact = this.factOf(atom);
    if (fact !== undefined) this.body.push(fact);
  }

  private factOf(atom: SwrlAtom): Fact | undefined {
    switch (atom.kind) {
      case "ClassAtom":
        return typeof atom.class === "string" ? this.fact(atom.class, this.individual(atom.argument)) : undefined;
      case "ObjectPropertyAtom": {
        const { property } = atom;
        const subject = this.individual(atom.subject);
        const object = this.individual(atom.object);
        if (typeof property === "string") return this.fact(property, subject, object);
        return this.fact(property.property, object, subject);
      }
      case "DataPropertyAtom":
        return this.fact(atom.property, this.individual(atom.subject), this.value(atom.value));
      case "SameIndividualAtom":
        return { predicate: EQUALITY, row: Int32Array.of(this.individual(atom.first), this.individual(atom.second)) };
      case "DifferentIndividualsAtom":
        return this.fact(OWL.differentFrom, this.individual(atom.first), this.individual(atom.second));
      case "DataRangeAtom":
      case "BuiltInAtom":
        return undefined;
    }
  }

  private fact(name: Term, ...row: TermId[]): Fact {
    return { predicate: predicate(this.dictionary.intern(name), row.length), row: Int32Array.from(row) };
  }

  private individual(argument: IndividualArgument): TermId {
    const { dictionary } = this;
    if (typeof argument === "string") return dictionary.intern(argument);
    return getOrCreate(this.terms, argument.name, () => {
      // No document can spell a label with a space.
      const term = dictionary.intern(this.visible ? `_:frozen ${dictionary.size}` : `!frozen${dictionary.size}`);
      this.individuals.push(term);
      return term;
    });
  }

  private value(argument: DataArgument): TermId {
    const { dictionary } = this;
    if (typeof argument === "string") return dictionary.intern(argument);
    return getOrCreate(this.terms, argument.name, () => {
      const term = dictionary.intern(literal(`${dictionary.size}`, FROZEN_VALUE));
      this.values.set(term, [RDFS.Literal]);
      return term;
    });
  }
}

function isIndividual(argument: IndividualArgument | DataArgument): boolean {
  return typeof argument === "string" && !isLiteral(argument);
}
