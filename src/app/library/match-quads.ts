import type { Gap } from "../../engine/answering/completeness.js";
import type { Task } from "../../support/task.js";
import type { Quad } from "../../rdf/write/write-rdf.js";
import type { Knowledge } from "../../engine/answering/knowledge.js";
import { isBlankNode, isLiteral, type RdfTerm, type Variable } from "../../rdf/term.js";
import type { Expression, Operation, VariableOrTerm } from "../../sparql/algebra.js";
import { evaluate } from "../../sparql/evaluation/evaluate.js";
import type { Stream } from "../../sparql/results/results.js";
import type { DefaultGraph } from "../options.js";

/** `undefined` matches any term. */
export type TripleFilter = readonly [subject?: RdfTerm, predicate?: RdfTerm, object?: RdfTerm];

interface Matches {
  readonly quads: Stream<Quad>;
  readonly gaps: readonly Gap[];
}

const VARIABLES: readonly Variable[] = ["?subject", "?predicate", "?object", "?graph"];
const [, , OBJECT, GRAPH] = VARIABLES;

export function matchDefaultGraph(
  knowledge: Knowledge,
  filter: TripleFilter,
  defaultGraph: DefaultGraph,
): Task<Matches> {
  return matches(knowledge, filter, tripleOperation(filter), defaultGraph);
}

export function matchNamedGraph(knowledge: Knowledge, filter: TripleFilter, name: RdfTerm): Task<Matches> {
  return matches(knowledge, filter, withValue(GRAPH, name, inNamedGraphs(tripleOperation(filter))), "own");
}

/** Each asserted quad comes once, in its own graph, and the inferences come in the default graph. */
export function matchAllGraphs(knowledge: Knowledge, filter: TripleFilter): Task<Matches> {
  const triple = tripleOperation(filter);
  return matches(knowledge, filter, { kind: "union", operands: [triple, inNamedGraphs(triple)] }, "own");
}

function* matches(
  knowledge: Knowledge,
  filter: TripleFilter,
  input: Operation,
  defaultGraph: DefaultGraph,
): Task<Matches> {
  const operation: Operation = { kind: "project", input, variables: VARIABLES };
  const { results, gaps } = yield* evaluate({ form: "select", variables: VARIABLES, operation }, knowledge, {
    defaultGraph,
  });
  function* quads(): Stream<Quad> {
    if (results.kind !== "solutions") return;
    for (const row of results.rows) yield row?.map((term, at) => filter[at] ?? term) as Quad | undefined;
  }
  return { quads: quads(), gaps };
}

function tripleOperation(filter: TripleFilter): Operation {
  // In a pattern a blank node would match anything, and a literal all spellings of its value.
  const slot = (term: RdfTerm | undefined, at: number): VariableOrTerm =>
    term === undefined || isBlankNode(term) || isLiteral(term) ? VARIABLES[at] : term;
  const [subject, predicate, object] = [slot(filter[0], 0), slot(filter[1], 1), slot(filter[2], 2)];
  const literal = filter[2] !== undefined && isLiteral(filter[2]) ? filter[2] : undefined;

  let operation: Operation =
    literal === undefined
      ? { kind: "bgp", triples: [[subject, predicate, object]] }
      : withSpelling(subject, predicate, literal);
  for (const [at, term] of filter.entries()) {
    if (term === undefined || (at === 2 && term === literal)) continue;
    if (slot(term, at) !== term) operation = withValue(VARIABLES[at], term, operation);
  }
  return operation;
}

/** The second triple pattern finds the value by index, and the first gives the spellings that are stored. */
function withSpelling(subject: VariableOrTerm, predicate: VariableOrTerm, literal: RdfTerm): Operation {
  const triples = [OBJECT, literal].map((object) => [subject, predicate, object] as const);
  const args: Expression[] = [
    { kind: "variable", name: OBJECT },
    { kind: "term", term: literal },
  ];
  const condition: Expression = { kind: "call", name: "sameterm", args };
  return { kind: "filter", input: { kind: "bgp", triples }, condition };
}

function withValue(variable: Variable, term: RdfTerm, input: Operation): Operation {
  return { kind: "join", operands: [{ kind: "values", variables: [variable], rows: [[term]] }, input] };
}

function inNamedGraphs(input: Operation): Operation {
  return { kind: "graph", name: GRAPH, input };
}
