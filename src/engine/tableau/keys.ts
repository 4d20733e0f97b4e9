import type { OfKind } from "../../ontology/model.js";
import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { Choice, type Step } from "./choice.js";
import { LITERAL, TOP } from "./clauses.js";
import type { CompletionGraph } from "./completion-graph.js";
import { type Dependencies, union, unionOf } from "./dependencies.js";
import type { Fact, Node } from "./node.js";

type Key = OfKind<NormalAxiom, "key">;
type Named = ReadonlyMap<Node, Dependencies>;

/** A named member of a key's class, with one value for each of the key's properties. */
interface Keyed extends Fact {
  readonly values: readonly Node[];
}

/** The pairs of named individuals that a key may make equal. Those whose values are all known meet in a hash table. */
export function* keyViolations(graph: CompletionGraph, key: Key, named: Named): Generator<Step, void> {
  const byValues = new Map<string, Keyed>();
  const withOpenValues: Keyed[] = [];
  for (const [node, naming] of named) {
    for (const keyed of keyedTuples(graph, key, { node, dependencies: naming }, named)) {
      for (const other of withOpenValues) yield compare(graph, other, keyed) ?? "busy";
      if (keyed.values.every((value) => !value.isData || value.groups.has(graph.knownValues))) {
        const signature = keyed.values.map(({ position }) => position).join();
        const other = byValues.get(signature);
        if (other === undefined) byValues.set(signature, keyed);
        yield (other && compare(graph, other, keyed)) ?? "busy";
      } else {
        for (const other of byValues.values()) yield compare(graph, other, keyed) ?? "busy";
        withOpenValues.push(keyed);
      }
    }
  }
}

function* keyedTuples(graph: CompletionGraph, key: Key, individual: Fact, named: Named): Generator<Keyed, void> {
  const { rules } = graph;
  const { node } = individual;
  const membership = node.isActive ? node.classes.get(rules.classId(key.class)) : undefined;
  if (membership === undefined) return;

  const ifNamed = (value: Fact) => {
    const naming = named.get(value.node);
    return naming === undefined ? [] : { node: value.node, dependencies: union(value.dependencies, naming) };
  };
  const columns = [
    ...key.roles.map((role) => node.neighboursIn(rules.roleId(role), TOP).flatMap(ifNamed)),
    ...key.dataProperties.map((property) => node.neighboursIn(rules.roleId(property), LITERAL)),
  ];
  const tuples = columns.reduce((product, { length }) => product * length, 1);
  for (let number = 0; number < tuples; number++) {
    let digits = number;
    const tuple = columns.map((column) => {
      const value = column[digits % column.length];
      digits = Math.floor(digits / column.length);
      return value;
    });
    const dependencies = unionOf([membership, ...[individual, ...tuple].map((fact) => fact.dependencies)]);
    yield { node, values: tuple.map((value) => value.node), dependencies };
  }
}

/** The two are equal, or else some pair of their values, of which one is not known, differs. */
function compare(graph: CompletionGraph, first: Keyed, second: Keyed): Choice | undefined {
  // What has been merged since it was found is left to the next pass.
  const isCurrent = ({ node, values }: Keyed) => node.isActive && values.every(({ isActive }) => isActive);
  if (first.node === second.node || !isCurrent(first) || !isCurrent(second)) return undefined;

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
