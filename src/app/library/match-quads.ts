import type { Completeness } from "../../engine/answering/completeness.js";
import type { Quad } from "../../rdf/write/write-rdf.js";
import { isBlankNode, isLiteral, type RdfTerm, type Variable } from "../../rdf/term.js";
import type { Expression, Operation, Query, VariableOrTerm } from "../../sparql/algebra.js";
import type { Stream } from "../../sparql/results/results.js";
import type { Database } from "../database.js";
import { runParsedQuery } from "../run-query.js";

/** `undefined` matches any term. */
export type TripleFilter = readonly [subject?: RdfTerm, predicate?: RdfTerm, object?: RdfTerm];

interface Matches {
  readonly quads: Stream<Quad>;
  readonly completeness: Completeness;
}

const VARIABLES: readonly Variable[] = ["?subject", "?predicate", "?object", "?graph"];
const [, , OBJECT, GRAPH] = VARIABLES;

/** Without a graph, each asserted quad comes once, in its own graph, and the inferences come in the default graph. */
export async function matchQuads(
  database: Database,
  filter: TripleFilter,
  graph: RdfTerm | "default" | undefined,
  signal?: AbortSignal,
): Promise<Matches> {
  const operation: Operation = {
    kind: "project",
    input: inGraph(graph, tripleOperation(filter)),
    variables: VARIABLES,
  };
  const query: Query = { form: "select", variables: VARIABLES, operation };
  const defaultGraph = graph === "default" ? database.defaultGraph : "own";
  const { results, completeness } = await runParsedQuery(database, query, { defaultGraph, signal });
  function* quads(): Stream<Quad> {
    if (results.kind !== "solutions") return;
    for (const row of results.rows) yield row?.map((term, at) => filter[at] ?? term) as Quad | undefined;
  }
  return { quads: quads(), completeness };
}

function inGraph(graph: RdfTerm | "default" | undefined, triple: Operation): Operation {
  if (graph === "default") return triple;
  const named: Operation = { kind: "graph", name: GRAPH, input: triple };
  return graph === undefined ? { kind: "union", operands: [triple, named] } : withValue(GRAPH, graph, named);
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
