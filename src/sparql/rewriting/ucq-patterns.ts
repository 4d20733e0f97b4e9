/** UCQs as graph patterns for a store that has the materialised facts, and no helper class. Only the set of matches is right. */
import type { CompiledOntology } from "../../engine/answering/compiled-ontology.js";
import type { Gaps } from "../../engine/answering/completeness.js";
import { isInverse, propertyOf, type Role } from "../../ontology/normal-form/role.js";
import type { Argument, BodyAtom, BuiltinAtom, RelationAtom } from "../../ontology/rule.js";
import { type Hidden, type Iri, isBlankNode, isHidden, isVariable, type Variable } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import {
  classAtom,
  type ConjunctiveQuery,
  type QueryAtom,
  type QueryTerm,
  substitute,
} from "../../rewriter/ucq/conjunctive-query.js";
import { groupMembers } from "../../rewriter/ucq/member-groups.js";
import { append, getOrCreate } from "../../support/collections.js";
import type { Expression, Operation, Path, TriplePattern } from "../algebra.js";
import { conjunction } from "../translate/translate-expression.js";
import { filtered, joined } from "../translate/translate-solutions.js";
import { type Transition, walksFrom } from "./helper-paths.js";

/** Undefined for the pattern that never matches. */
type Pattern = Operation | undefined;

/** A rule for a helper class. */
interface Definition {
  readonly member: Argument;
  readonly body: readonly BodyAtom[];
}

const MAX_UNFOLDINGS = 20_000;
const MAX_DEPTH = 40;
const SAME_AS: Path = { kind: "link", iri: OWL.sameAs };

export class UcqPatterns {
  private readonly transitions = new Map<Hidden, Transition[]>();
  /** The rules that are not transitions. */
  private readonly definitions = new Map<Hidden, Definition[]>();
  private readonly walks = new Map<Hidden, Transition[] | undefined>();
  /** The helper classes that are being unfolded, each with its term. */
  private readonly unfolding = new Map<Hidden, QueryTerm>();
  private unfoldings = 0;
  private variables = 0;

  constructor(
    private readonly ontology: CompiledOntology,
    private readonly gaps: Gaps,
  ) {
    for (const { head, body } of ontology.rewriting.rules) {
      for (const { predicate, args } of head.filter(isHelperClassAtom)) {
        const definition = { member: args[0], body };
        const transition = transitionOf(definition);
        if (transition === undefined) append(this.definitions, predicate, definition);
        else append(this.transitions, predicate, transition);
      }
    }
  }

  newVariable(): Variable {
    return `?#ucq${this.variables++}`;
  }

  /** Existential variables become new variables, since a label may not span basic graph patterns. */
  union(members: readonly ConjunctiveQuery[]): Pattern {
    const patterns = groupMembers(members).map(({ atoms, choice }) => {
      const variables = new Map<QueryTerm, Variable>();
      const named = (term: QueryTerm) =>
        isBlankNode(term) ? getOrCreate(variables, term, () => this.newVariable()) : term;
      const common = substitute(atoms, named);
      if (choice === undefined) return this.conjunction(common);
      const classes = choice.conjunctions.map((names) => names.map((name) => classAtom(name, named(choice.term))));
      return allOf([this.conjunction(common), anyOf(classes.map((own) => this.conjunction(own, common)))]);
    });
    return anyOf(patterns);
  }

  private conjunction(atoms: ConjunctiveQuery, context: ConjunctiveQuery = []): Pattern {
    const isImplied = (atom: QueryAtom) =>
      atom.kind === "class" && atom.name === OWL.Thing && this.isIndividualIn([...atoms, ...context], atom.terms[0]);
    return allOf(atoms.filter((atom) => !isImplied(atom)).map((atom) => this.atom(atom)));
  }

  private isIndividualIn(atoms: ConjunctiveQuery, term: QueryTerm): boolean {
    const { objectProperties } = this.ontology.signature;
    return atoms.some((atom) => {
      if (atom.kind === "class") return atom.name !== OWL.Thing && atom.terms[0] === term;
      return atom.kind === "property" && objectProperties.has(atom.name) && atom.terms.includes(term);
    });
  }

  private atom(atom: QueryAtom): Pattern {
    switch (atom.kind) {
      case "class": {
        const [term] = atom.terms;
        if (isHidden(atom.name)) return this.helperClass(atom.name, term);
        return atom.name === OWL.Thing ? this.individual(term) : triples([term, RDF.type, atom.name]);
      }
      case "property":
        return triples([atom.terms[0], atom.name, atom.terms[1]]);
      case "triple":
        return triples(atom.terms);
      case "same":
        return same(...atom.terms);
      case "repetition": {
        const chains = atom.chains.map((chain): Path =>
          chain.length === 1 ? stepOf(chain[0]) : { kind: "sequence", paths: chain.map(stepOf) },
        );
        const path: Path = { kind: "zeroOrMore", path: { kind: "alternative", paths: [...chains, SAME_AS] } };
        return { kind: "path", subject: atom.terms[0], path, object: atom.terms[1] };
      }
    }
  }

  /** The facts leave out owl:Thing, so an individual is told by the declarations of what is said about it. */
  private individual(term: QueryTerm): Pattern {
    this.gaps.add("pattern", "the rewriting ranges over all individuals, and a store finds them by declarations only");
    const [name, other] = [this.newVariable(), this.newVariable()];
    return anyOf([
      triples([term, RDF.type, OWL.Thing]),
      triples([term, RDF.type, OWL.NamedIndividual]),
      triples([term, RDF.type, name], [name, RDF.type, OWL.Class]),
      triples([term, name, other], [name, RDF.type, OWL.ObjectProperty]),
      triples([other, name, term], [name, RDF.type, OWL.ObjectProperty]),
    ]);
  }

  private helperClass(name: Hidden, term: QueryTerm): Pattern {
    const walks = getOrCreate(this.walks, name, () => walksFrom(name, (state) => this.transitions.get(state) ?? []));
    if (walks === undefined) this.giveUp("its property path is too long");
    const ways = (walks ?? [["stay", name]]).map(([path, state]) => {
      if (path === "stay") return this.byDefinitions(state, term);
      const end = this.newVariable();
      return allOf([{ kind: "path", subject: term, path, object: end }, this.byDefinitions(state, end)]);
    });
    return anyOf(ways);
  }

  private byDefinitions(name: Hidden, term: QueryTerm): Pattern {
    const definitions = this.definitions.get(name) ?? [];
    const outer = this.unfolding.get(name);
    // A proof of a fact never needs that fact.
    if (definitions.length === 0 || outer === term) return undefined;
    if (outer !== undefined) return this.giveUp("its recursion is not that of a property path");
    this.unfoldings += definitions.length;
    if (this.unfoldings > MAX_UNFOLDINGS || this.unfolding.size >= MAX_DEPTH) return this.giveUp("it grows too large");

    this.unfolding.set(name, term);
    const patterns = definitions.map((definition) => this.byDefinition(definition, term));
    this.unfolding.delete(name);
    return anyOf(patterns);
  }

  private byDefinition({ member, body }: Definition, term: QueryTerm): Pattern {
    const terms = new Map<Argument, QueryTerm>(isVariable(member) ? [[member, term]] : []);
    const termOf = (argument: Argument) =>
      isVariable(argument) || isHidden(argument) ? getOrCreate(terms, argument, () => this.newVariable()) : argument;

    const atoms: QueryAtom[] = isVariable(member) ? [] : [{ kind: "same", terms: [term, termOf(member)] }];
    const tests: Expression[] = [];
    for (const condition of body) {
      const args = condition.args.map(termOf);
      if (condition.kind === "builtin") {
        const own = testsFor(condition, args);
        if (own === undefined) return this.giveUp("it tests or computes data values");
        tests.push(...own);
      } else if (args.length === 1) {
        atoms.push(classAtom(condition.predicate, args[0]));
      } else if (isHidden(condition.predicate)) {
        return this.giveUp("it depends on a helper property");
      } else {
        atoms.push({ kind: "property", name: condition.predicate, terms: [args[0], args[1]] });
      }
    }
    const pattern = this.conjunction(atoms);
    return pattern && filtered(pattern, conjunction(tests));
  }

  private giveUp(cause: string): Pattern {
    this.gaps.add("pattern", "a helper class cannot be written out in full in SPARQL", [cause]);
    return undefined;
  }
}

function isHelperClassAtom(atom: { readonly kind: string }): atom is RelationAtom & { readonly predicate: Hidden } {
  const { kind, predicate, args } = atom as RelationAtom;
  return kind === "relation" && args.length === 1 && isHidden(predicate);
}

function transitionOf({ member, body }: Definition): Transition | undefined {
  const target = body.find(isHelperClassAtom);
  if (target === undefined || !isVariable(member) || body.length > 2) return undefined;
  const [end] = target.args;
  const edge = body.find((atom) => atom !== target);
  if (edge === undefined) return end === member ? ["stay", target.predicate] : undefined;

  const links = end !== member && isVariable(end) && edge.args.includes(member) && edge.args.includes(end);
  if (!links || edge.kind !== "relation" || isHidden(edge.predicate)) return undefined;
  return [link(edge.predicate, edge.args[0] === end), target.predicate];
}

/** Undefined if SPARQL has no such test. */
function testsFor({ builtin }: BuiltinAtom, terms: readonly QueryTerm[]): Expression[] | undefined {
  const args = terms.map((term): Expression =>
    isVariable(term) ? { kind: "variable", name: term } : { kind: "term", term },
  );
  switch (builtin.name) {
    case "visible":
      return [];
    case "named":
      return [{ kind: "call", name: "isiri", args }];
    case "resource":
      return [{ kind: "call", name: "!", args: [{ kind: "call", name: "isliteral", args }] }];
    default:
      // SPARQL's comparisons are not OWL's: to them, the integer 1 is the double 1.
      return undefined;
  }
}

function link(iri: Iri, isBackwards: boolean): Path {
  return isBackwards ? { kind: "inverse", path: { kind: "link", iri } } : { kind: "link", iri };
}

function stepOf(role: Role): Path {
  return link(propertyOf(role), isInverse(role));
}

function same(subject: QueryTerm, object: QueryTerm): Operation {
  return { kind: "path", subject, path: { kind: "zeroOrOne", path: SAME_AS }, object };
}

function triples(...patterns: TriplePattern[]): Operation {
  return { kind: "bgp", triples: patterns };
}

export function allOf(patterns: readonly Pattern[]): Pattern {
  return patterns.every((pattern) => pattern !== undefined) ? joined(patterns) : undefined;
}

export function anyOf(patterns: readonly Pattern[]): Pattern {
  const operands = patterns.flatMap((pattern) => (pattern?.kind === "union" ? pattern.operands : (pattern ?? [])));
  return operands.length > 1 ? { kind: "union", operands } : operands.at(0);
}
