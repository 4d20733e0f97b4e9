import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { inverseChain, isInverse, propertyOf, type Role } from "../../ontology/normal-form/role.js";
import { type BlankNode, type Iri, isBlankNode, type RdfTerm, type Variable } from "../../rdf/term.js";
import { append, reachable, unique } from "../../support/collections.js";

/** A variable is an answer variable, and a blank node an existential one. */
export type QueryTerm = Variable | RdfTerm;

export type QueryAtom =
  | { readonly kind: "class"; readonly name: ClassName; readonly terms: readonly [QueryTerm] }
  | { readonly kind: "property"; readonly name: Iri; readonly terms: Pair }
  /** A path made of any number of these chains, none included. */
  | { readonly kind: "repetition"; readonly chains: readonly (readonly Role[])[]; readonly terms: Pair }
  /** Two names for one individual. */
  | { readonly kind: "same"; readonly terms: Pair }
  /** A triple pattern that is not rewritten, such as one with a variable for its predicate. */
  | { readonly kind: "triple"; readonly terms: readonly [QueryTerm, QueryTerm, QueryTerm] };

type Pair = readonly [QueryTerm, QueryTerm];

export type ConjunctiveQuery = readonly QueryAtom[];

export function classAtom(name: ClassName, term: QueryTerm): QueryAtom {
  return { kind: "class", name, terms: [term] };
}

export function edgeAtom(role: Role, from: QueryTerm, to: QueryTerm): QueryAtom {
  return { kind: "property", name: propertyOf(role), terms: isInverse(role) ? [to, from] : [from, to] };
}

export function reversed(chains: readonly (readonly Role[])[]): Role[][] {
  return chains.map(inverseChain);
}

export function existentialsOf(query: ConjunctiveQuery): BlankNode[] {
  return unique(query.flatMap(({ terms }) => terms.filter(isBlankNode)));
}

export function substitute(query: ConjunctiveQuery, replace: (term: QueryTerm) => QueryTerm): QueryAtom[] {
  return query.map((atom) => ({ ...atom, terms: atom.terms.map(replace) }) as unknown as QueryAtom);
}

/** Equal for two queries only if they are the same but for the names of existential variables. */
export function keyOf(query: ConjunctiveQuery): string {
  const anonymous = (atom: QueryAtom) =>
    JSON.stringify(substitute([atom], (term) => (isBlankNode(term) ? "_:" : term)));
  const sorted = query
    .map((atom) => [anonymous(atom), atom] as const)
    .sort(([a], [b]) => Number(a > b) - Number(a < b));
  const atoms = sorted.map(([, atom]) => atom);
  const order = existentialsOf(atoms);
  return JSON.stringify(substitute(atoms, (term) => (isBlankNode(term) ? `_:${order.indexOf(term)}` : term)));
}

/** The atoms, in their order, in groups that share no existential variable. Each can be rewritten by itself. */
export function componentsOf(query: ConjunctiveQuery): QueryAtom[][] {
  const atomsWith = new Map<BlankNode, QueryAtom[]>();
  for (const atom of query) {
    for (const variable of existentialsOf([atom])) append(atomsWith, variable, atom);
  }
  const neighbours = (atom: QueryAtom) => existentialsOf([atom]).flatMap((variable) => atomsWith.get(variable) ?? []);

  const firstOf = new Map<QueryAtom, QueryAtom>();
  const components = new Map<QueryAtom, QueryAtom[]>();
  for (const atom of query) {
    if (!firstOf.has(atom)) for (const linked of reachable([atom], neighbours)) firstOf.set(linked, atom);
    append(components, firstOf.get(atom) ?? atom, atom);
  }
  return [...components.values()];
}
