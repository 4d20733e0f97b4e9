import { type Completeness, completenessOf } from "../../engine/answering/completeness.js";
import { type Iri, isIri, type RdfTerm, type Resource } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import type { Operation, Query } from "../../sparql/algebra.js";
import type { Row, Triple } from "../../sparql/results/results.js";
import { relationOf } from "../../store/dataset.js";
import { getOrCreate } from "../../support/collections.js";
import type { Database } from "../database.js";
import type { RunQueryOptions } from "../run-query.js";
import type { Direction, FactGroup, FactPage } from "./api.js";
import { forEachRow, tableOf } from "./tables.js";
import { completenessView, TermViews } from "./views.js";

const GROUPS_PER_PAGE = 40;
const FIRST_VALUES = 8;
const FURTHER_VALUES = 100;

/** With a predicate, `offset` counts its values. Without one it counts predicates, and each has its first values. */
export interface FactRequest {
  readonly term: Resource;
  readonly direction: Direction;
  readonly predicate?: string;
  readonly offset: number;
}

interface Group {
  count: number;
  readonly values: RdfTerm[];
}

export async function factPage(database: Database, request: FactRequest, options: RunQueryOptions): Promise<FactPage> {
  const { term, direction, predicate: only, offset } = request;
  const [first, limit] = only === undefined ? [0, FIRST_VALUES] : [offset, FURTHER_VALUES];
  const groups = new Map<Iri, Group>();
  let factCount = 0;
  const completeness = await forEachFact(database, request, options, (predicate, value) => {
    if (only !== undefined && predicate !== only) return;
    const group = getOrCreate(groups, predicate, () => ({ count: 0, values: [] }));
    if (group.count++ >= first && group.values.length < limit) group.values.push(value);
    factCount++;
  });

  const views = new TermViews(database);
  const marksInferred = database.outside === undefined;
  const groupView = ([predicate, { count, values }]: [Iri, Group]): FactGroup => ({
    predicate: views.ofResource(predicate),
    count,
    values: values.map((value) => {
      const triple: Triple = direction === "outgoing" ? [term, predicate, value] : [value as Resource, predicate, term];
      const isInferred = marksInferred && !isAsserted(database, triple);
      return { value: views.of(value), inferred: isInferred ? triple.join(" ") : undefined };
    }),
  });
  const sorted = [...groups].sort(([a], [b]) => rankOf(a) - rankOf(b) || (a < b ? -1 : 1));
  const shown = only === undefined ? sorted.slice(offset, offset + GROUPS_PER_PAGE) : sorted;
  return {
    term: views.ofResource(term),
    groups: shown.map(groupView),
    groupCount: groups.size,
    factCount,
    marksInferred,
    completeness: completenessView(completeness),
  };
}

async function forEachFact(
  database: Database,
  { term, direction }: FactRequest,
  options: RunQueryOptions,
  visit: (predicate: Iri, value: RdfTerm) => void,
): Promise<Completeness> {
  const match = async (predicate: Iri | "?predicate", visitRow: (row: Row) => void) => {
    const table = await tableOf(database, factQuery(term, predicate, direction), options);
    await forEachRow(table, visitRow, options.signal);
    return table.completeness.gaps;
  };
  // A variable in the place of the predicate matches only the subsumptions that are stated.
  const isClass = isIri(term) && database.ontology?.signature.classes.has(term) === true;
  const gaps = await match("?predicate", ([predicate, value]) => {
    if (!isClass || predicate !== RDFS.subClassOf) visit(predicate as Iri, value as RdfTerm);
  });
  if (!isClass) return completenessOf(gaps);
  const hierarchyGaps = await match(RDFS.subClassOf, ([, value]) => {
    const isTautology = value === term || value === (direction === "outgoing" ? OWL.Thing : OWL.Nothing);
    if (!isTautology) visit(RDFS.subClassOf, value as RdfTerm);
  });
  return completenessOf(gaps, hierarchyGaps);
}

/** In a pattern a blank node would be a variable, so one from the data is given as a value. */
function factQuery(term: Resource, predicate: Iri | "?predicate", direction: Direction): Query {
  const own = isIri(term) ? term : "?term";
  const pattern: Operation = {
    kind: "bgp",
    triples: [direction === "outgoing" ? [own, predicate, "?value"] : ["?value", predicate, own]],
  };
  const binding: Operation = { kind: "values", variables: ["?term"], rows: [[term]] };
  const input: Operation = isIri(term) ? pattern : { kind: "join", operands: [binding, pattern] };
  const variables = ["?predicate", "?value"] as const;
  return { form: "select", variables, operation: { kind: "project", input, variables } };
}

function isAsserted({ terms: { dictionary }, knowledge }: Database, [subject, predicate, object]: Triple): boolean {
  const row = Int32Array.of(dictionary.find(subject), dictionary.find(object));
  return relationOf(knowledge.dataset.union, dictionary.find(predicate)).has(row);
}

function rankOf(predicate: Iri): number {
  return predicate === RDF.type ? 0 : 1;
}
