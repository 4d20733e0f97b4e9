import { completenessOf } from "../../engine/answering/completeness.js";
import type { Knowledge } from "../../engine/answering/knowledge.js";
import { type Group, type Links, Taxonomy } from "../../engine/classifier/taxonomy.js";
import { isReserved } from "../../ontology/from-rdf/reserved-names.js";
import { type Iri, iriText } from "../../rdf/term.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import { parseQuery } from "../../sparql/syntax.js";
import { Pacer } from "../../support/task.js";
import { Timings } from "../../support/timings.js";
import { classifyKnowledge } from "../classify/classify-knowledge.js";
import type { Database } from "../database.js";
import type { RunQueryOptions } from "../run-query.js";
import type { ClassNode, ClassTree } from "./api.js";
import { instanceCounts } from "./instance-counts.js";
import { remembered } from "./remembered.js";
import { forEachRow, tableOf } from "./tables.js";
import { completenessView, TermViews } from "./views.js";

const SUBSUMPTIONS = `SELECT ?sub ?sup { ?sub ${RDFS.subClassOf} ?sup FILTER (isIRI(?sub) && isIRI(?sup)) }`;

const known = new WeakMap<Knowledge, ClassTree>();

export function classTree(database: Database, options: RunQueryOptions): Promise<ClassTree> {
  return remembered(known, database, () => buildTree(database, options));
}

async function buildTree(database: Database, options: RunQueryOptions): Promise<ClassTree> {
  const counts = await instanceCounts(database, options);
  const { taxonomy, completeness } = await (database.outside === undefined
    ? new Pacer(options.signal).run(classifyKnowledge(database.knowledge, { budget: database.budget }, new Timings()))
    : taxonomyByQuery(database, counts.byClass.keys(), options));
  const [top, bottom] = [taxonomy.groupOf(OWL.Thing), taxonomy.groupOf(OWL.Nothing)];
  const views = new TermViews(database);

  const namesOf = ({ members }: Group) => members.filter((name) => name !== OWL.Thing && name !== OWL.Nothing);
  const order = new Intl.Collator("en", { numeric: true });
  const listed = taxonomy.groups.filter((group) => group !== bottom && namesOf(group).length > 0);
  listed.sort((a, b) => order.compare(iriText(namesOf(a)[0]), iriText(namesOf(b)[0])));
  const positions = new Map(listed.map((group, position) => [group, position]));
  const positionsOf = (groups: readonly (Group | undefined)[]) =>
    groups.flatMap((group) => (group && positions.get(group)) ?? []).sort((a, b) => a - b);
  const childrenOf = (group?: Group) => positionsOf(group?.children ?? []);

  const nodeOf = (group: Group): ClassNode => ({
    members: namesOf(group).map((name) => views.ofResource(name)),
    instances: namesOf(group).reduce((most, name) => Math.max(most, counts.byClass.get(name) ?? 0), 0),
    isUnsatisfiable: false,
    children: childrenOf(group),
  });
  // They are all equivalent, but each has its own cause, and one mistake can make thousands.
  const unsatisfiable = (bottom === undefined ? [] : namesOf(bottom)).map((name): ClassNode => ({
    members: [views.ofResource(name)],
    instances: 0,
    isUnsatisfiable: true,
    children: [],
  }));
  const highest = top !== undefined && positions.has(top) ? positionsOf([top]) : childrenOf(top);
  return {
    nodes: [...listed.map(nodeOf), ...unsatisfiable],
    roots: [...highest, ...unsatisfiable.map((_, at) => listed.length + at)],
    completeness: completenessView(completenessOf(completeness.gaps, counts.completeness.gaps)),
  };
}

/** Classifying needs the facts in memory, but an outside store answers for the hierarchy's closure. */
async function taxonomyByQuery(database: Database, inData: Iterable<Iri>, options: RunQueryOptions) {
  const table = await tableOf(database, parseQuery(SUBSUMPTIONS, { name: "subsumptions" }), options);
  const links: Links[] = [];
  await forEachRow(table, ([sub, sup]) => links.push([sub as Iri, [sup as Iri]]), options.signal);
  const linked = links.flatMap(([sub, sups]) => [sub, ...sups]);
  const used = [...inData].filter((name) => !isReserved(name));
  const names = new Set([...(database.ontology?.signature.classes ?? []), ...used, ...linked]);
  const taxonomy = new Taxonomy([{ top: OWL.Thing, bottom: OWL.Nothing, names }], links);
  return { taxonomy, completeness: table.completeness };
}
