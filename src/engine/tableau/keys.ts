import type { OfKind } from "../../ontology/model.js";
import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { isIri } from "../../rdf/term.js";
import { Choice } from "./choice.js";
import { LITERAL, TOP } from "./clauses.js";
import type { CompletionGraph } from "./completion-graph.js";
import { type Dependencies, union } from "./dependencies.js";
import type { Node } from "./node.js";

/** A named member of a key's class, with one value for each of the key's properties. */
interface Keyed {
  readonly node: Node;
  readonly values: readonly Node[];
  readonly dependencies: Dependencies;
}

/** The first pair of named individuals that a key may make equal. */
export function nextKeyChoice(graph: CompletionGraph): Choice | undefined {
  const keys = graph.rules.index.all("key");
  const named = keys.length === 0 ? new Map<Node, Dependencies>() : nodesOf(graph, isIri);
  for (const key of keys) {
    const all = keyedIndividuals(graph, key, named);
    const byValues = new Map<string, Keyed>();
    for (const keyed of all) {
      const isKnown = keyed.values.every(({ parent }) => parent === undefined);
      const signature = keyed.values.map(({ position }) => position).join();
      for (const other of isKnown ? [byValues.get(signature) ?? keyed] : all) {
        const choice = compare(graph, keyed, other);
        if (choice !== undefined) return choice;
      }
      if (isKnown) byValues.set(signature, keyed);
    }
  }
  return undefined;
}

/** The nodes of the individuals whose names pass a test, each with what it rests on that it has such a name. */
export function nodesOf(graph: CompletionGraph, accepts: (name: string) => boolean): Map<Node, Dependencies> {
  const nodes = new Map<Node, Dependencies>();
  for (const [name, root] of graph.rootsByName) {
    const { node, dependencies } = root.canonical();
    if (accepts(name) && !root.isData && (root === node || !nodes.has(node))) nodes.set(node, dependencies);
  }
  return nodes;
}

function keyedIndividuals(
  graph: CompletionGraph,
  key: OfKind<NormalAxiom, "key">,
  named: ReadonlyMap<Node, Dependencies>,
): Keyed[] {
  const { rules } = graph;
  return [...named].flatMap(([node, naming]) => {
    const membership = node.classes.get(rules.classId(key.class));
    if (membership === undefined) return [];
    const namedValues = key.roles.map((role) =>
      node.neighboursIn(rules.roleId(role), TOP).flatMap((value) => {
        const valueNaming = named.get(value.node);
        return valueNaming === undefined
          ? []
          : { node: value.node, dependencies: union(value.dependencies, valueNaming) };
      }),
    );
    const dataValues = key.dataProperties.map((property) => node.neighboursIn(rules.roleId(property), LITERAL));
    const extend = (tuples: Keyed[], values: (typeof dataValues)[number]) =>
      tuples.flatMap((tuple) =>
        values.map((value) => ({
          node,
          values: [...tuple.values, value.node],
          dependencies: union(tuple.dependencies, value.dependencies),
        })),
      );
    return [...namedValues, ...dataValues].reduce(extend, [
      { node, values: [], dependencies: union(naming, membership) },
    ]);
  });
}

/** The two are equal, or else some pair of their values, of which one is not known, differs. */
function compare(graph: CompletionGraph, first: Keyed, second: Keyed): Choice | undefined {
  if (first.node === second.node) return undefined;
  const choice = new Choice(union(first.dependencies, second.dependencies));
  for (const [position, value] of first.values.entries()) {
    const other = second.values[position];
    if (value === other) continue;
    if (!value.isData || value.differenceFrom(other) !== undefined) return undefined;
    choice.alternatives.push({ apply: (dependencies) => graph.separate(value, other, dependencies) });
  }
  choice.offerMerge(graph, first.node, second.node);
  return choice;
}
