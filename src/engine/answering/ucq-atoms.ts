import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { isInverse, propertyOf, type Role } from "../../ontology/normal-form/role.js";
import type { TermId } from "../../rdf/quad-sink.js";
import { isBlankNode, isVariable, type RdfTerm } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import { type QueryAtom, type QueryTerm, reversed } from "../../rewriter/ucq/conjunctive-query.js";
import type { MemberGroup } from "../../rewriter/ucq/rewrite-query.js";
import { computedSource, scan } from "../../store/composed-sources.js";
import type { Dictionary } from "../../store/dictionary.js";
import { neighbours, Relation } from "../../store/relation.js";
import { RowBuffer } from "../../store/row-buffer.js";
import { countColumns, hasColumn, type Source } from "../../store/source.js";
import { reachable } from "../../support/collections.js";
import type { JoinAtom, Register } from "../datalog/join-plan.js";
import type { EntailedTriples } from "./entailed-triples.js";
import type { PatternTerm, TriplePattern } from "./graph.js";
import { patternAtom } from "./pattern-join.js";

/** The rows expected from following a repetition. */
const REPETITION_FAN_OUT = 10;

/** Turns the members of UCQs into joins over the entailed triples. */
export class UcqAtoms {
  /** Each member's existential variables get new registers, from here up. */
  registerCount: number;

  constructor(
    private readonly dictionary: Dictionary,
    private readonly entailed: EntailedTriples,
    private readonly atomsOfTriples: (triples: readonly TriplePattern[]) => JoinAtom[],
    firstFreeRegister: Register,
  ) {
    this.registerCount = firstFreeRegister;
  }

  of({ atoms, choice }: MemberGroup): JoinAtom[] {
    const registers = new Map<QueryTerm, Register>();
    const termOf = (term: QueryTerm): PatternTerm => {
      if (isVariable(term)) return Number(term.slice(1));
      if (!isBlankNode(term)) return term;
      if (!registers.has(term)) registers.set(term, this.registerCount++);
      return registers.get(term) ?? 0;
    };
    const over = (source: Source, terms: readonly QueryTerm[]) =>
      patternAtom(source, terms.map(termOf), this.dictionary);

    const joined = this.atomsOfTriples(atoms.flatMap((atom) => tripleOf(atom, termOf)));
    for (const atom of atoms) {
      if (atom.kind === "same")
        joined.push(
          over(
            pathSource((term) => this.entailed.namesOf(term), 1),
            atom.terms,
          ),
        );
      if (atom.kind === "repetition") joined.push(over(this.repetition(atom.chains), atom.terms));
    }
    if (choice !== undefined) joined.push(over(this.membersOfAny(choice.conjunctions), [choice.term]));
    return joined;
  }

  private membersOfAny(conjunctions: readonly (readonly ClassName[])[]): Source {
    const members = new RowBuffer(1);
    for (const names of conjunctions) {
      const sources = names.map((name) => this.entailed.members(this.dictionary.find(name)));
      const [smallest, ...others] = sources.sort((a, b) => a.estimate(0, []) - b.estimate(0, []));
      const cursors = others.map((source) => source.cursor(1));
      for (const row of scan(smallest, 1)) {
        for (const cursor of cursors) cursor.seek(row);
        if (cursors.every((cursor) => cursor.next(row))) members.addRow(row);
      }
      members.squeeze();
    }
    return Relation.of(members.take());
  }

  private repetition(chains: readonly (readonly Role[])[]): Source {
    const follow = (alternatives: readonly (readonly Role[])[]) => {
      const paths = alternatives.map((chain) => chain.map((role) => this.successorsBy(role)));
      const ends = (start: TermId) =>
        paths.flatMap((path) => path.reduce((terms, step) => [...new Set(terms.flatMap(step))], [start]));
      return (start: TermId) => reachable(this.entailed.namesOf(start), ends);
    };
    return pathSource(follow(chains), REPETITION_FAN_OUT, follow(reversed(chains)));
  }

  private successorsBy(role: Role): (term: TermId) => TermId[] {
    return neighbours(this.entailed.property(this.dictionary.find(propertyOf(role))), isInverse(role) ? 1 : 0);
  }
}

function tripleOf(atom: QueryAtom, termOf: (term: QueryTerm) => PatternTerm): TriplePattern[] {
  const [first, second, third] = atom.terms.map(termOf);
  switch (atom.kind) {
    case "class":
      // The atom of a helper class is looked up like any other.
      return [[first, RDF.type, atom.name as RdfTerm]];
    case "property":
      return [[first, atom.name, second]];
    case "triple":
      return [[first, second, third]];
    default:
      return [];
  }
}

/** Pairs that can be found from either end, but not listed. */
function pathSource(forwards: (start: TermId) => Iterable<TermId>, fanOut: number, backwards = forwards): Source {
  return computedSource(
    (bound) => [Infinity, fanOut, 0.5][countColumns(bound)],
    ([start, end], bound) =>
      hasColumn(bound, 0)
        ? [...forwards(start)].map((reached) => [start, reached])
        : [...backwards(end)].map((reached) => [reached, end]),
  );
}
