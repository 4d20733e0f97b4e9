import { isLiteral, literal } from "../../../rdf/term.js";
import type { Quad } from "../../../rdf/write/write-rdf.js";
import type { Row } from "../../../store/outside/outside-store.js";
import type { Conjunction, Projection } from "../../../store/outside/selection.js";
import type { OutsideKnowledge } from "../outside-knowledge.js";
import { GRAPH, INFERENCES, OBJECT, PREDICATE, SUBJECT, triplesOf } from "./triple-views.js";

/** No graph has a literal for its name. */
const DEFAULT_GRAPH = literal("");

export interface ExportSelection {
  readonly only?: "asserted" | "inferred";
  /** Keeps asserted triples in their graphs. Inferences are in the default graph. */
  readonly withGraphs: boolean;
}

/** The asserted and inferred triples, in batches and in no order. One selection has all, so blank nodes hold. */
export async function* storedQuads(
  { store, ontology, part }: OutsideKnowledge,
  { only, withGraphs }: ExportSelection,
  signal?: AbortSignal,
): AsyncIterable<readonly Quad[]> {
  const triple = [SUBJECT, PREDICATE, OBJECT];
  const inDefault = (branch: Conjunction): Projection => ({
    ...branch,
    columns: withGraphs ? [...triple, DEFAULT_GRAPH] : triple,
  });
  const asserted = withGraphs
    ? [inDefault(triplesOf("default")), { ...triplesOf({ graph: GRAPH }), columns: [...triple, GRAPH] }]
    : [inDefault(triplesOf("asserted"))];
  const inferred = ontology === undefined ? [triplesOf("inferred")] : INFERENCES;
  const hasInferred = only !== "asserted" && part === "all";
  const union = [...(only === "inferred" ? [] : asserted), ...(hasInferred ? inferred.map(inDefault) : [])];
  const quadOf = (row: Row) => (withGraphs && isLiteral(row[3]) ? row.slice(0, 3) : row) as Quad;
  for await (const rows of store.reader(signal).select({ union, distinct: false })) yield rows.map(quadOf);
}
