import { completenessOf } from "../../engine/answering/completeness.js";
import type { Knowledge } from "../../engine/answering/knowledge.js";
import type { Group } from "../../engine/classifier/taxonomy.js";
import { OWL } from "../../rdf/vocabulary.js";
import { Pacer } from "../../support/task.js";
import { Timings } from "../../support/timings.js";
import { classifyKnowledge } from "../classify/classify-knowledge.js";
import type { Database } from "../database.js";
import type { RunQueryOptions } from "../run-query.js";
import type { ClassNode, ClassTree } from "./api.js";
import { instanceCounts } from "./instance-counts.js";
import { completenessView, TermViews } from "./views.js";

const known = new WeakMap<Knowledge, ClassTree>();

export async function classTree(database: Database, options: RunQueryOptions): Promise<ClassTree> {
  const { knowledge, budget } = database;
  const earlier = known.get(knowledge);
  if (earlier !== undefined) return earlier;

  const counts = await instanceCounts(database, options);
  const classification = classifyKnowledge(knowledge, { budget }, new Timings());
  const { taxonomy, completeness } = await new Pacer(options.signal).run(classification);
  const [top, bottom] = [taxonomy.groupOf(OWL.Thing), taxonomy.groupOf(OWL.Nothing)];
  const views = new TermViews(knowledge);

  const namesOf = ({ members }: Group) => members.filter((name) => name !== OWL.Thing && name !== OWL.Nothing);
  const listed = taxonomy.groups.filter((group) => namesOf(group).length > 0);
  listed.sort((a, b) => (namesOf(a)[0] < namesOf(b)[0] ? -1 : 1));
  const positions = new Map(listed.map((group, position) => [group, position]));
  const positionsOf = (groups: readonly (Group | undefined)[]) =>
    groups.flatMap((group) => (group && positions.get(group)) ?? []).sort((a, b) => a - b);
  const childrenOf = (group?: Group) => positionsOf(group?.children.filter((child) => child !== bottom) ?? []);

  const nodeOf = (group: Group): ClassNode => ({
    members: namesOf(group).map((name) => views.ofResource(name)),
    instances: namesOf(group).reduce((most, name) => Math.max(most, counts.byClass.get(name) ?? 0), 0),
    isUnsatisfiable: group === bottom,
    children: childrenOf(group),
  });
  const highest = top !== undefined && positions.has(top) ? positionsOf([top]) : childrenOf(top);
  const tree = {
    nodes: listed.map(nodeOf),
    roots: [...highest, ...positionsOf([bottom])],
    completeness: completenessView(completenessOf(completeness.gaps, counts.completeness.gaps)),
  };
  known.set(knowledge, tree);
  return tree;
}
