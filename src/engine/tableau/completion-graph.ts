import { inverseOf, type RoleId } from "../../ontology/normal-form/role-id.js";
import { isHidden, isLiteral, type Term } from "../../rdf/term.js";
import { valueKey, valueOf } from "../../rdf/xsd/value.js";
import { Agenda } from "./agenda.js";
import { BOTTOM, type ClassId, LITERAL, TOP } from "./clauses.js";
import { type Dependencies, NONE, union } from "./dependencies.js";
import { type Fact, type Group, Node } from "./node.js";
import type { RuleBase } from "./rule-base.js";
import { Trail, TrailedQueue } from "./trail.js";

/** A fact whose consequences have yet to be drawn: a class if `target` is absent, otherwise an edge. */
export interface NewFact {
  readonly node: Node;
  /** The class, or the role. */
  readonly id: number;
  readonly target?: Node;
  readonly dependencies: Dependencies;
}

/** The tableau's state. Every change goes on the trail, and new facts on `news`. */
export class CompletionGraph {
  readonly trail = new Trail();
  readonly roots: Node[] = [];
  readonly blockables: Node[] = [];
  /** Roots by individual, by the key of a data value, or by the key that the nominal rule or reuse gave them. */
  readonly rootsByName = new Map<string, Node>();
  news: NewFact[] = [];
  /** Undefined while there is none. */
  clash: Dependencies | undefined;
  readonly agenda = new Agenda();
  /** The known data values are pairwise different. */
  readonly knownValues: Group = { members: [] };
  /** The data values with a new range, and the groups of them with a new member. */
  readonly uncheckedValues = new TrailedQueue<readonly Node[]>();
  /** Whether keys and rules have been found to hold, and nothing that they read has changed since. */
  areRulesMet = false;
  /** Called for a node that backtracking takes away. */
  onRemoval: (node: Node) => void = () => undefined;

  constructor(readonly rules: RuleBase) {}

  get size(): number {
    return this.roots.length + this.blockables.length;
  }

  /** The node for an individual or a literal, which is made if there is none. */
  nodeOf(term: Term): Fact {
    if (!isLiteral(term)) return this.root(term);
    return this.root(valueKey(term), (position) => new Node(position, undefined, true, term));
  }

  root(name: string, create = (position: number) => new Node(position, undefined, false)): Fact {
    let node = this.rootsByName.get(name);
    if (node === undefined) {
      node = create(this.roots.length);
      node.isNamed = !node.isData && !isHidden(name);
      this.register(node, this.roots);
      this.trail.set(this.rootsByName, name, node);
      this.addClass(node, node.isData ? LITERAL : TOP, NONE);
      if (node.literal !== undefined && valueOf(node.literal) !== undefined) this.join(node, this.knownValues, NONE);
    }
    return node.canonical();
  }

  newSuccessor(parent: Node, isData: boolean, dependencies: Dependencies): Node {
    const node = new Node(this.blockables.length, parent, isData);
    this.register(node, this.blockables);
    this.trail.push(parent.children, node);
    this.addClass(node, isData ? LITERAL : TOP, dependencies);
    return node;
  }

  addClass(node: Node, id: ClassId, dependencies: Dependencies): void {
    if (node.classes.has(id)) return;
    const exclusion = id === BOTTOM ? NONE : node.excluded?.get(id);
    if (exclusion !== undefined) return this.fail(union(dependencies, exclusion));

    node.classes.set(id, dependencies);
    node.classesHash ^= hashOf(id);
    touch(this, node);
    this.noteForRules(node);
    this.trail.record(removeClass, this, node, id);
    this.news.push({ node, id, dependencies });
  }

  exclude(node: Node, id: ClassId, dependencies: Dependencies): void {
    const membership = node.classes.get(id);
    if (membership !== undefined) return this.fail(union(dependencies, membership));
    node.excluded ??= new Map();
    if (!node.excluded.has(id)) this.trail.set(node.excluded, id, dependencies);
  }

  /** Adds the edge under the role and all its super-roles. */
  addEdge(from: Node, role: RoleId, to: Node, dependencies: Dependencies): void {
    if (from.neighbours(role).has(to)) return;
    const roles = [role];
    for (const own of roles) {
      if (from.neighbours(own).has(to)) continue;
      this.addArc(from, own, to, dependencies);
      this.addArc(to, inverseOf(own), from, dependencies);
      for (const sup of this.rules.directSuperRoles(own)) roles.push(sup);
    }
  }

  makeDifferent(facts: readonly Fact[]): void {
    const group: Group = { members: [] };
    for (const { node, dependencies } of facts) this.join(node, group, dependencies);
  }

  separate(first: Node, second: Node, dependencies: Dependencies): void {
    if (first !== second && first.differenceFrom(second) !== undefined) return;
    this.makeDifferent([first, second].map((node) => ({ node, dependencies })));
  }

  /** Merges a blockable node into a root, and otherwise the later node into the earlier, which may be its ancestor. */
  merge(first: Node, second: Node, dependencies: Dependencies): void {
    if (first === second) return;
    const [kept, gone] = first.precedes(second) ? [first, second] : [second, first];
    if (gone.isNamed) this.trail.assign(kept, "isNamed", true);
    // Whether a literal without a known value may equal another is for the datatypes to say.
    if (gone.literal !== undefined) this.uncheckedValues.push(this.trail, [gone, kept]);
    this.noteForRules(kept);

    this.prune(gone);
    this.trail.assign(gone, "mergedInto", { node: kept, dependencies });
    for (const [group, own] of gone.groups) this.join(kept, group, union(own, dependencies));
    for (const [id, own] of gone.excluded ?? []) this.exclude(kept, id, union(own, dependencies));
    for (const [id, own] of gone.classes) this.addClass(kept, id, union(own, dependencies));
    for (const [role, neighbours] of gone.edges) {
      for (const [neighbour, own] of neighbours) {
        const target = neighbour === gone ? kept : neighbour;
        if (target.isActive) this.addEdge(kept, role, target, union(own, dependencies));
      }
    }
  }

  fail(dependencies: Dependencies): void {
    if (this.clash === undefined) this.clash = dependencies;
  }

  undoTo(mark: number): void {
    this.trail.undoTo(mark);
    this.news = [];
    this.clash = undefined;
  }

  private register(node: Node, nodes: Node[]): void {
    nodes.push(node);
    this.trail.record(removeNode, this, node, nodes);
  }

  private noteForRules(node: Node): void {
    const isRead = node.isNamed || (node.parent === undefined && this.rules.followsPaths);
    if (isRead && this.areRulesMet) this.trail.assign<CompletionGraph, "areRulesMet">(this, "areRulesMet", false);
  }

  private addArc(from: Node, role: RoleId, to: Node, dependencies: Dependencies): void {
    let neighbours = from.edges.get(role);
    if (neighbours === undefined) from.edges.set(role, (neighbours = new Map<Node, Dependencies>()));
    if (neighbours.has(to)) return;
    this.trail.set(neighbours, to, dependencies);
    if (to.parent === from) this.change(to, "parentRolesHash", to.parentRolesHash ^ hashOf(role));
    this.noteForRules(from);
    this.news.push({ node: from, id: role, target: to, dependencies });
  }

  private join(node: Node, group: Group, dependencies: Dependencies): void {
    const already = node.groups.get(group);
    if (already !== undefined) return this.fail(union(already, dependencies));
    this.trail.set((node.ownGroups ??= new Map<Group, Dependencies>()), group, dependencies);
    if (!node.isData || group === this.knownValues) return;
    this.trail.push(group.members, node);
    this.uncheckedValues.push(this.trail, group.members);
  }

  /** Takes a node away with its descendants. What they were made for is made again where it is still needed. */
  private prune(top: Node): void {
    const nodes = [top];
    for (const node of nodes) {
      this.change(node, "isActive", false);
      for (const child of node.children) if (child.isActive) nodes.push(child);
    }
  }

  private change<Field extends "isActive" | "parentRolesHash">(node: Node, field: Field, value: Node[Field]): void {
    this.trail.assign(node, field, value);
    touch(this, node);
    this.trail.record(touch, this, node, undefined);
  }
}

function touch({ agenda }: CompletionGraph, node: Node): void {
  node.hasChanged = true;
  agenda.add(node);
}

function removeClass(graph: CompletionGraph, node: Node, id: ClassId): void {
  node.classes.delete(id);
  node.classesHash ^= hashOf(id);
  touch(graph, node);
}

function removeNode(graph: CompletionGraph, node: Node, nodes: Node[]): void {
  nodes.pop();
  node.isActive = false;
  graph.onRemoval(node);
}

function hashOf(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 1;
}
