import { inverseOf, type RoleId } from "../../ontology/normal-form/role-id.js";
import type { ClassId, Clause } from "./clauses.js";
import type { CompletionGraph } from "./completion-graph.js";
import type { Counting } from "./counting.js";
import type { DataValues } from "./data-values.js";
import { type Dependencies, NONE, union } from "./dependencies.js";
import type { Node } from "./node.js";

/** The Hyp-rule for Horn clauses: draws the deterministic consequences of new facts, and queues all other work. */
export class Propagation {
  constructor(
    private readonly graph: CompletionGraph,
    private readonly counting: Counting,
    private readonly values: DataValues,
  ) {}

  /** Takes up to `limit` facts, and stops at a clash. */
  run(limit: number): void {
    const { graph } = this;
    for (let taken = 0; taken < limit && graph.clash === undefined; taken++) {
      const fact = graph.news.pop();
      if (fact === undefined) return;
      const { node, id, target, dependencies } = fact;
      if (!node.isActive) continue;
      if (target === undefined) this.onClass(node, id, dependencies);
      else if (target.isActive) this.onEdge(node, id, target, dependencies);
    }
  }

  private onClass(node: Node, id: ClassId, dependencies: Dependencies): void {
    const { graph } = this;
    const triggers = graph.rules.onClass(id);
    if (triggers.range !== undefined) this.values.onRange(node, id, dependencies);

    forSharedKeys(triggers.clauses, node.classes, (clauses) => {
      for (const clause of clauses) this.applyClause(node, clause);
    });
    for (const { role, filler } of triggers.universals) {
      for (const [neighbour, edge] of node.neighbours(role)) {
        if (neighbour.isActive && !neighbour.classes.has(filler)) {
          graph.addClass(neighbour, filler, union(dependencies, edge));
        }
      }
    }
    for (const role of triggers.loops) graph.addEdge(node, role, node, dependencies);
    for (const { role, value } of triggers.values) {
      const target = graph.nodeOf(value);
      graph.addEdge(node, role, target.node, union(dependencies, target.dependencies));
    }
    for (const existential of triggers.existentials) node.existentials.push(graph.trail, existential);
    for (const limit of triggers.limits) this.counting.watch(node, limit);
    for (const limit of triggers.countedBy) {
      for (const neighbour of node.neighbours(inverseOf(limit.role)).keys()) this.counting.watch(neighbour, limit);
    }
  }

  private applyClause(node: Node, clause: Clause): void {
    const { conjuncts, disjuncts, nominals } = clause;
    if (!conjuncts.every((id) => node.classes.has(id)) || disjuncts.some((id) => node.classes.has(id))) return;
    if (disjuncts.length > 1 || nominals.length > 0) return node.disjunctions.push(this.graph.trail, clause);
    if (disjuncts.length === 0) this.graph.fail(premisesOf(node, clause));
    else this.graph.addClass(node, disjuncts[0], premisesOf(node, clause));
  }

  private onEdge(node: Node, role: RoleId, target: Node, dependencies: Dependencies): void {
    const { graph } = this;
    const triggers = graph.rules.onRole(role);
    forSharedKeys(triggers.universals, node.classes, (fillers, membership) => {
      for (const filler of fillers) graph.addClass(target, filler, union(dependencies, membership));
    });
    for (const limit of triggers.limits) this.counting.watch(node, limit);
    if (node === target) {
      for (const sup of triggers.ifLoop) graph.addClass(node, sup, dependencies);
    }
    for (const other of triggers.disjointRoles) {
      const edge = node.neighbours(other).get(target);
      if (edge !== undefined) graph.fail(union(dependencies, edge));
    }
    for (const other of triggers.disjointDataProperties) {
      for (const [value, edge] of node.neighbours(other)) {
        if (value.isActive) graph.separate(target, value, union(dependencies, edge));
      }
    }
  }
}

export function premisesOf(node: Node, { conjuncts }: Clause): Dependencies {
  let all = NONE;
  for (const id of conjuncts) all = union(all, node.classes.get(id) ?? NONE);
  return all;
}

/** Walks the smaller of two maps. */
function forSharedKeys<Value>(
  index: ReadonlyMap<ClassId, Value>,
  classes: ReadonlyMap<ClassId, Dependencies>,
  visit: (value: Value, membership: Dependencies) => void,
): void {
  for (const id of index.size < classes.size ? index.keys() : classes.keys()) {
    const [value, membership] = [index.get(id), classes.get(id)];
    if (value !== undefined && membership !== undefined) visit(value, membership);
  }
}
