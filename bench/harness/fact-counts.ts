import type { Quad, Term } from "@rdfjs/types";
import type { Check } from "./benchmark.js";
import { formatCount } from "./table.js";
import { forEachTriple } from "./triples.js";

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const RESERVED_NAMESPACES = [RDF, "http://www.w3.org/2000/01/rdf-schema#", "http://www.w3.org/2002/07/owl#"];
const RDF_TYPE = `${RDF}type`;

/** A class assertion `cName(x)` or a property assertion `pName(x, y)`. */
export interface Fact {
  readonly predicate: string;
  readonly terms: readonly Term[];
}

/** How many facts each predicate has. */
export type FactCounts = ReadonlyMap<string, number>;

/** A triple is no fact if its predicate or its class is unnamed, or belongs to RDF, RDFS or OWL. */
export function factOf({ subject, predicate, object }: Quad): Fact | undefined {
  if (predicate.value === RDF_TYPE) {
    return isOrdinaryName(object) ? { predicate: `c${localName(object)}`, terms: [subject] } : undefined;
  }
  return isOrdinaryName(predicate) ? { predicate: `p${localName(predicate)}`, terms: [subject, object] } : undefined;
}

function isOrdinaryName({ termType, value }: Term): boolean {
  return termType === "NamedNode" && !RESERVED_NAMESPACES.some((namespace) => value.startsWith(namespace));
}

/** A character that gringo does not allow in a name becomes an underscore. */
function localName({ value }: Term): string {
  const start = Math.max(value.lastIndexOf("#"), value.lastIndexOf("/")) + 1;
  return value.slice(start).replace(/\W/g, "_");
}

/** A repeated triple counts each time, so that duplicates in an export show as a difference. */
export async function countFacts(file: string): Promise<FactCounts> {
  const counts = new Map<string, number>();
  await forEachTriple(file, (triple) => {
    const fact = factOf(triple);
    if (fact !== undefined) counts.set(fact.predicate, (counts.get(fact.predicate) ?? 0) + 1);
  });
  return counts;
}

export function compareFactCounts(scops: FactCounts, gringo: FactCounts): Check {
  const predicates = [...new Set([...scops.keys(), ...gringo.keys()])].sort();
  const differences = predicates
    .filter((predicate) => scops.get(predicate) !== gringo.get(predicate))
    .map((predicate) => `${predicate}: ${sideBySide(scops.get(predicate), gringo.get(predicate))}`);
  if (differences.length === 0) {
    const facts = formatCount(total(scops));
    return { kind: "passed", message: `Scops and gringo agree on ${facts} facts in ${predicates.length} predicates` };
  }
  const heading = `the fact counts differ: ${sideBySide(total(scops), total(gringo))}`;
  return { kind: "failed", message: [heading, ...differences].join("\n") };
}

function sideBySide(scops = 0, gringo = 0): string {
  return `Scops ${formatCount(scops)}, gringo ${formatCount(gringo)}`;
}

function total(counts: FactCounts): number {
  return [...counts.values()].reduce((sum, count) => sum + count, 0);
}
