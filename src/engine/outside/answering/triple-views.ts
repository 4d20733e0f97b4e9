/** The triples of a store as a user sees them. As in memory, rows have a subject, an object and then a predicate. */
import { isVariable, type Term, type Variable } from "../../../rdf/term.js";
import { OWL, RDF } from "../../../rdf/vocabulary.js";
import type { Conjunction, Part, Test, TripleAtom, TripleTemplate } from "../../../store/outside/selection.js";
import { columnsOf, joinOfViews, type View } from "./view.js";

export const SUBJECT: Variable = "?0";
export const OBJECT: Variable = "?1";
export const PREDICATE: Variable = "?2";
export const GRAPH: Variable = "?3";

const ANY_TRIPLE: TripleTemplate = [SUBJECT, PREDICATE, OBJECT];

/** The matches of one triple that have no hidden term. */
export function visible(triple: TripleTemplate, tests: readonly Test[] = [], part: Part = "all"): Conjunction {
  const sorts = triple.filter(isVariable).map((variable): Test => ({ kind: "sort", variable, sort: "visible" }));
  return { atoms: [{ triple, part }], tests: [...sorts, ...tests] };
}

export function propertyView(name: Term): View {
  return { arity: 2, branches: [visible([SUBJECT, name, OBJECT])] };
}

/** The members of a union of intersections of classes. */
export function membersView(conjunctions: readonly (readonly Term[])[]): View {
  const intersection = (names: readonly Term[]): Conjunction => ({
    atoms: names.map((name) => ({ triple: [SUBJECT, RDF.type, name], part: "all" })),
    tests: [{ kind: "sort", variable: SUBJECT, sort: "visible" }],
  });
  return { arity: 1, branches: conjunctions.map(intersection) };
}

/** Pairs of different names for one individual. */
export const OTHER_NAMES: View = {
  arity: 2,
  branches: [visible([SUBJECT, OWL.sameAs, OBJECT], [{ kind: "different", operands: [SUBJECT, OBJECT] }])],
};

const IS_NOT_THING: Test = { kind: "noneOf", variable: OBJECT, terms: [OWL.Thing] };

/** owl:Thing is among the classes only where it is asserted. */
export const TYPES: View = {
  arity: 2,
  branches: [
    { atoms: [{ triple: [SUBJECT, RDF.type, OBJECT], part: "asserted" }], tests: [] },
    visible([SUBJECT, RDF.type, OBJECT], [IS_NOT_THING], "inferred"),
  ],
};

/** The inferences that are no tautologies. The branches are disjoint. */
export const INFERENCES: readonly Conjunction[] = (
  [
    [{ kind: "noneOf", variable: PREDICATE, terms: [RDF.type, OWL.sameAs] }],
    [{ kind: "oneOf", variable: PREDICATE, terms: [RDF.type] }, IS_NOT_THING],
    [
      { kind: "oneOf", variable: PREDICATE, terms: [OWL.sameAs] },
      { kind: "different", operands: [SUBJECT, OBJECT] },
    ],
  ] satisfies Test[][]
).map((tests) => visible(ANY_TRIPLE, tests, "inferred"));

export function triplesOf(part: TripleAtom["part"], tests: readonly Test[] = []): Conjunction {
  return { atoms: [{ triple: ANY_TRIPLE, part }], tests };
}

export const ALL_TRIPLES: View = { arity: 3, branches: [triplesOf("asserted"), ...INFERENCES] };

export const QUADS: View = { arity: 4, branches: [triplesOf({ graph: GRAPH })] };

export const GRAPH_NAMES: View = joinOfViews([{ view: QUADS, operands: columnsOf(QUADS) }], [GRAPH]);

/** The triples of some named graphs, each once. */
export function mergeOf(graphs: readonly Term[]): View {
  if (graphs.length <= 1) return { arity: 3, branches: graphs.map((graph) => triplesOf({ graph })) };
  return { arity: 3, branches: [triplesOf({ graph: GRAPH }, [{ kind: "oneOf", variable: GRAPH, terms: graphs }])] };
}

/** A view whose branches have one atom each, without the triples that only named graphs assert. */
export function inOwnGraph({ arity, branches }: View): View {
  const partsFor = (part: TripleAtom["part"]): TripleAtom["part"][] => {
    if (part === "all") return ["default", "inferred"];
    return [part === "asserted" ? "default" : part];
  };
  return {
    arity,
    branches: branches.flatMap(({ atoms: [{ triple, part }], tests }) =>
      partsFor(part).map((own) => ({ atoms: [{ triple, part: own }], tests })),
    ),
  };
}
