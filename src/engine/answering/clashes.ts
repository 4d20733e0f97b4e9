import type { RelationAtom } from "../../ontology/rule.js";
import type { TermId } from "../../rdf/quad-sink.js";
import { isHidden, isLiteral, isVariable, type Term } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import type { Witness } from "../../rewriter/reuse/witness-rules.js";
import { scan } from "../../store/composed-sources.js";
import type { Terms } from "../../store/terms.js";
import { unique } from "../../support/collections.js";
import type { FactStore } from "../datalog/fact-store.js";
import type { Violation } from "../datalog/fixpoint.js";
import { predicate } from "../datalog/predicate.js";
import { type CompiledOntology, describeAxioms } from "./compiled-ontology.js";

/** A contradiction. Terms are written with the input's prefixes, and axioms in functional syntax. */
export interface Clash {
  /** Who it is about. For an individual that only the ontology implies, the named one that implies it. */
  readonly individuals: readonly string[];
  /** Facts, asserted or inferred, that cannot hold together with the axioms. */
  readonly facts: readonly string[];
  readonly axioms: readonly string[];
}

const NAMES_SHOWN = 5;
const AXIOMS_SHOWN = 5;

export function describeClashes(
  violations: readonly Violation[],
  store: FactStore,
  ontology: CompiledOntology,
  terms: Terms,
): Clash[] {
  const describer = new Describer(store, ontology, terms);
  const clashes = violations.map((violation) => describer.clash(violation));
  const keyOf = ({ individuals, facts, axioms }: Clash) =>
    JSON.stringify([individuals.toSorted(), facts.toSorted(), axioms]);
  return [...new Map(clashes.map((clash) => [keyOf(clash), clash])).values()];
}

class Describer {
  private readonly witnesses: ReadonlyMap<Term, Witness>;

  constructor(
    private readonly store: FactStore,
    ontology: CompiledOntology,
    private readonly terms: Terms,
  ) {
    this.witnesses = new Map(ontology.rewriting.witnesses.map((witness) => [witness.term, witness]));
  }

  clash({ rule, values }: Violation): Clash {
    const { dictionary } = this.terms;
    const ground = ({ args }: RelationAtom) =>
      args.map((term) => (isVariable(term) ? dictionary.term(values[rule.variables.indexOf(term)]) : term));
    const atoms = rule.source.body.filter((atom) => atom.kind === "relation");
    const involved = unique(atoms.flatMap(ground)).filter((term) => !isLiteral(term));
    const named = unique(involved.flatMap((term) => (isHidden(term) ? this.namedAncestor(term) : term)));

    const facts = atoms.flatMap((atom) => {
      if (isHidden(atom.predicate)) return [];
      const [subject, object] = ground(atom).map((term) => this.show(term));
      const name = this.show(atom.predicate);
      return object === undefined ? `${subject} ${this.show(RDF.type)} ${name}` : `${subject} ${name} ${object}`;
    });
    return {
      individuals: unique(named.flatMap((term) => this.namesOf(term)).map((name) => this.show(name))),
      facts: unique(facts),
      axioms: describeAxioms(unique(rule.source.origin).slice(0, AXIOMS_SHOWN), this.terms),
    };
  }

  private show(term: Term): string {
    if (!isHidden(term)) return this.terms.prefixes.abbreviate(term);
    const role = this.witnesses.get(term)?.role;
    if (role === undefined) return "[any individual]";
    return `[a value of ${role.replace(/<.*>/, (property) => this.show(property as Term))}]`;
  }

  private namesOf(term: Term): Term[] {
    const { dictionary } = this.terms;
    const members = this.store.equalities.members(dictionary.find(term));
    const names = members.slice(0, NAMES_SHOWN).map((member) => dictionary.term(member));
    return names.filter((name) => !isHidden(name));
  }

  /** A named individual from which existentials lead to the witness, if there is one. */
  private namedAncestor(witness: Term): Term[] {
    const { dictionary } = this.terms;
    const visited = new Set([witness]);
    for (const hidden of visited) {
      for (const parent of this.parentsOf(hidden)) {
        const term = dictionary.term(parent);
        if (!isHidden(term)) return [term];
        visited.add(term);
      }
    }
    return [];
  }

  private *parentsOf(witness: Term): Iterable<TermId> {
    for (const name of this.witnesses.get(witness)?.parents ?? []) {
      const members = this.store.get(predicate(this.terms.dictionary.find(name), 1));
      for (const [member] of scan(members, 1)) yield member;
    }
  }
}
