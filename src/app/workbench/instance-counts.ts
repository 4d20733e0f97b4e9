import type { Completeness } from "../../engine/answering/completeness.js";
import type { Knowledge } from "../../engine/answering/knowledge.js";
import { Census } from "../../engine/outside/census.js";
import { type Iri, isIri, isLiteral, literalParts } from "../../rdf/term.js";
import { parseQuery } from "../../sparql/syntax.js";
import type { Database } from "../database.js";
import type { RunQueryOptions } from "../run-query.js";
import { remembered } from "./remembered.js";
import { forEachRow, tableOf } from "./tables.js";

export interface InstanceCounts {
  /** The classes that have instances, inferred ones included. */
  readonly byClass: ReadonlyMap<Iri, number>;
  readonly completeness: Completeness;
}

const COUNTING = "SELECT ?class (COUNT(*) AS ?count) { ?instance a ?class } GROUP BY ?class";

const known = new WeakMap<Knowledge, InstanceCounts>();

export function instanceCounts(database: Database, options: RunQueryOptions): Promise<InstanceCounts> {
  return remembered(known, database, () => countInstances(database, options));
}

async function countInstances(database: Database, options: RunQueryOptions): Promise<InstanceCounts> {
  const table = await tableOf(database, parseQuery(COUNTING, { name: "instance counts" }), options);
  const byClass = new Map<Iri, number>();
  await forEachRow(
    table,
    ([name = "", count = ""]) => {
      if (isIri(name) && isLiteral(count)) byClass.set(name, Number(literalParts(count).lexical));
    },
    options.signal,
  );
  return { byClass, completeness: table.completeness };
}

/** The triples of each predicate: the asserted ones, or in an outside store all. */
export function predicateSizes(database: Database): (readonly [Iri, number])[] {
  const { outside, terms } = database;
  if (outside !== undefined) return named(new Census(outside.knowledge?.counts).predicates);
  return [...database.knowledge.dataset.union].map(([id, { size }]) => [terms.dictionary.term(id) as Iri, size]);
}

/** Roughly the instances of each class. An outside store's counts include hidden individuals. */
export async function classSizes(database: Database, options: RunQueryOptions): Promise<ReadonlyMap<Iri, number>> {
  const { outside } = database;
  if (outside !== undefined) return new Map(named(new Census(outside.knowledge?.counts).classes));
  return (await instanceCounts(database, options)).byClass;
}

function named(sizes: ReadonlyMap<string, number>): (readonly [Iri, number])[] {
  return [...sizes].filter((entry): entry is [Iri, number] => isIri(entry[0]));
}
