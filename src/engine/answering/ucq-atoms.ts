import { isInverse, propertyOf, type Role } from "../../ontology/normal-form/role.js";
import type { TermId } from "../../rdf/quad-sink.js";
import { isBlankNode, isIri, isVariable, type Variable } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import {
  type ConjunctiveQuery,
  type QueryAtom,
  type QueryTerm,
  reversed,
} from "../../rewriter/ucq/conjunctive-query.js";
import { groupMembers, type MemberGroup } from "../../rewriter/ucq/member-groups.js";
import { computedSource } from "../../store/composed-sources.js";
import type { Dictionary } from "../../store/dictionary.js";
import { neighbours } from "../../store/relation.js";
import { countColumns, hasColumn, type Source } from "../../store/source.js";
import { getOrCreate, reachable } from "../../support/collections.js";
import type { JoinAtom, Register } from "../datalog/join-plan.js";
import type { ClassUnions } from "./class-unions.js";
import type { TripleSources } from "./entailed-triples.js";
import type { PatternTerm, TriplePattern } from "./graph.js";
import { patternAtom } from "./pattern-join.js";
import { registerOf } from "./pattern-query.js";

type TermOf = (term: QueryTerm) => PatternTerm;

/** The rows expected from following a repetition. */
const REPETITION_FAN_OUT = 10;

/** A union of joins. The first is the component as the query has it. */
export type Union = readonly (readonly JoinAtom[])[];

/** What the members of a UCQ are matched against. */
export interface UcqSources {
  readonly dictionary: Dictionary;
  readonly entailed: TripleSources;
  readonly classUnions: Pick<ClassUnions, "membersOfAny">;
  /** The objects in `speltElsewhere` are compared by value wherever they occur. */
  readonly atomsOf: (triples: readonly TriplePattern[], speltElsewhere: ReadonlySet<PatternTerm>) => JoinAtom[];
}

/** Turns the UCQs of one query's components into joins. */
export class UcqAtoms {
  constructor(
    private readonly sources: UcqSources,
    private readonly query: ConjunctiveQuery,
    /** Each member's existential variables get new registers, from here up. */
    public registerCount: number,
  ) {}

  unionOf(component: ConjunctiveQuery, rewritten: readonly ConjunctiveQuery[]): Union {
    const { atomsOf } = this.sources;
    const speltElsewhere = this.speltElsewhere(component);
    const triplesOf = (atoms: ConjunctiveQuery, termOf: TermOf) =>
      atomsOf(
        atoms.flatMap((atom) => tripleOf(atom, termOf)),
        speltElsewhere,
      );

    const members = groupMembers(rewritten).map((group) => {
      const termOf = this.withNewRegisters();
      // A class that stands for an inference may be a helper, or be asserted in any graph, so it is not read as a triple.
      const triples = triplesOf(
        group.atoms.filter(({ kind }) => kind !== "class"),
        termOf,
      );
      return [...triples, ...this.otherAtoms(group, termOf)];
    });
    return [triplesOf(component, this.withNewRegisters()), ...members];
  }

  /** The variables that take their spelling from another component: the one that first has them for an object. */
  private speltElsewhere(component: ConjunctiveQuery): Set<Register> {
    const objects = component.map(objectOf).filter((term) => term !== undefined && isVariable(term));
    const isSpeltElsewhere = (object: Variable) => {
      const first = this.query.find((atom) => objectOf(atom) === object);
      const isResource = this.query.some(({ terms }) => terms[0] === object);
      return !isResource && first !== undefined && !component.includes(first);
    };
    return new Set(objects.filter(isSpeltElsewhere).map(registerOf));
  }

  private withNewRegisters(): TermOf {
    const registers = new Map<QueryTerm, Register>();
    return (term) => {
      if (isVariable(term)) return registerOf(term);
      return isBlankNode(term) ? getOrCreate(registers, term, () => this.registerCount++) : term;
    };
  }

  private otherAtoms({ atoms, choice }: MemberGroup, termOf: TermOf): JoinAtom[] {
    const { dictionary, classUnions } = this.sources;
    const over = (source: Source | undefined, terms: readonly QueryTerm[]) =>
      source === undefined ? [] : [patternAtom(source, terms.map(termOf), dictionary)];
    return [
      ...atoms.flatMap((atom) => over(this.sourceOf(atom), atom.terms)),
      ...(choice === undefined ? [] : over(classUnions.membersOfAny(choice.conjunctions), [choice.term])),
    ];
  }

  /** Undefined for the atoms that are matched as triples. */
  private sourceOf(atom: QueryAtom): Source | undefined {
    const { dictionary, entailed } = this.sources;
    switch (atom.kind) {
      case "class":
        return entailed.members(dictionary.find(atom.name));
      case "same":
        return pathSource((term) => entailed.namesOf(term), 1);
      case "repetition":
        return this.repetition(atom.chains);
      case "property":
      case "triple":
        return undefined;
    }
  }

  private repetition(chains: readonly (readonly Role[])[]): Source {
    const follow = (alternatives: readonly (readonly Role[])[]) => {
      const paths = alternatives.map((chain) => chain.map((role) => this.successorsBy(role)));
      const ends = (start: TermId) =>
        paths.flatMap((path) => path.reduce((terms, step) => [...new Set(terms.flatMap(step))], [start]));
      return (start: TermId) => reachable(this.sources.entailed.namesOf(start), ends);
    };
    return pathSource(follow(chains), REPETITION_FAN_OUT, follow(reversed(chains)));
  }

  private successorsBy(role: Role): (term: TermId) => TermId[] {
    const { dictionary, entailed } = this.sources;
    return neighbours(entailed.property(dictionary.find(propertyOf(role))), isInverse(role) ? 1 : 0);
  }
}

function objectOf(atom: QueryAtom): QueryTerm | undefined {
  return atom.kind === "property" || atom.kind === "triple" ? atom.terms.at(-1) : undefined;
}

function tripleOf(atom: QueryAtom, termOf: TermOf): TriplePattern[] {
  const [first, second, third] = atom.terms.map(termOf);
  switch (atom.kind) {
    case "class":
      return isIri(atom.name) ? [[first, RDF.type, atom.name]] : [];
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
