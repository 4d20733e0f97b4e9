import type { Completeness } from "../../engine/answering/completeness.js";
import type { Knowledge } from "../../engine/answering/knowledge.js";
import { type Iri, isIri, isLiteral, literalParts } from "../../rdf/term.js";
import { parseQuery } from "../../sparql/syntax.js";
import type { Database } from "../database.js";
import type { RunQueryOptions } from "../run-query.js";
import { forEachRow, tableOf } from "./tables.js";

export interface InstanceCounts {
  /** The classes that have instances, inferred ones included. */
  readonly byClass: ReadonlyMap<Iri, number>;
  readonly completeness: Completeness;
}

const COUNTING = "SELECT ?class (COUNT(*) AS ?count) { ?instance a ?class } GROUP BY ?class";

const known = new WeakMap<Knowledge, InstanceCounts>();

export async function instanceCounts(database: Database, options: RunQueryOptions): Promise<InstanceCounts> {
  const { knowledge } = database;
  const earlier = known.get(knowledge);
  if (earlier !== undefined) return earlier;

  const table = await tableOf(database, parseQuery(COUNTING, { name: "instance counts" }), options);
  const byClass = new Map<Iri, number>();
  await forEachRow(
    table,
    ([name = "", count = ""]) => {
      if (isIri(name) && isLiteral(count)) byClass.set(name, Number(literalParts(count).lexical));
    },
    options.signal,
  );
  const counts = { byClass, completeness: table.completeness };
  known.set(knowledge, counts);
  return counts;
}
