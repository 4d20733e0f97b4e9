import type { RoleId } from "../../ontology/normal-form/role-id.js";
import type { Literal } from "../../rdf/term.js";
import type { ClassId, Clause, Existential } from "./clauses.js";
import { type Dependencies, NONE, union } from "./dependencies.js";
import { TrailedQueue } from "./trail.js";

/** Members of one group are pairwise different. A group of n stands for n² inequalities. */
export interface Group {
  /** Kept for data values only. Some may not be active. */
  readonly members: Node[];
}

const NO_GROUPS: ReadonlyMap<Group, Dependencies> = new Map();
const NO_NEIGHBOURS: ReadonlyMap<Node, Dependencies> = new Map();

/** An individual or a data value of the completion graph. Only `CompletionGraph` and blocking change one. */
export class Node {
  readonly classes = new Map<ClassId, Dependencies>();
  /** Each edge is kept at both its ends, under every super-role. It may lead to a node that is no longer active. */
  readonly edges = new Map<RoleId, Map<Node, Dependencies>>();
  /** Absent from most nodes. */
  ownGroups: Map<Group, Dependencies> | undefined;
  /** The classes that it is known not to have, as trying them has failed. */
  excluded: Map<ClassId, Dependencies> | undefined;
  readonly children: Node[] = [];
  readonly disjunctions = new TrailedQueue<Clause>();
  readonly existentials = new TrailedQueue<Existential>();

  /** False once it is merged into another node, or pruned. */
  isActive = true;
  mergedInto: { readonly node: Node; readonly dependencies: Dependencies } | undefined;
  /** A hash of its classes, and one of the roles by which its parent reaches it. */
  classesHash = 0;
  parentRolesHash = 0;
  /** Whether those, or `isActive`, have changed since blocking looked at it. */
  hasChanged = true;
  isOnAgenda = false;
  /** Whether it stands for an individual with an IRI or a blank node. */
  isNamed = false;

  /** The earlier node that it repeats, or its parent if that is blocked. It is up to date only off the agenda. */
  blocker: Node | undefined;
  /** The nodes that repeat it. */
  blocked: Set<Node> | undefined;
  /** The hash under which it is offered as a blocker. */
  offeredAs: number | undefined;

  constructor(
    /** Its place among the roots, or among the others. */
    readonly position: number,
    /** A root has none. */
    readonly parent: Node | undefined,
    readonly isData: boolean,
    /** For a data value that the input gives. */
    readonly literal?: Literal,
  ) {}

  get groups(): ReadonlyMap<Group, Dependencies> {
    return this.ownGroups ?? NO_GROUPS;
  }

  /** Roots come first. Ancestors precede their descendants. */
  precedes(other: Node): boolean {
    const isRoot = this.parent === undefined;
    return isRoot === (other.parent === undefined) ? this.position < other.position : isRoot;
  }

  neighbours(role: RoleId): ReadonlyMap<Node, Dependencies> {
    return this.edges.get(role) ?? NO_NEIGHBOURS;
  }

  /** The active neighbours that have a class, each with what the edge and the class rest on. */
  neighboursIn(role: RoleId, filler: ClassId): Fact[] {
    const found: Fact[] = [];
    for (const [node, edge] of this.neighbours(role)) {
      const membership = node.isActive ? node.classes.get(filler) : undefined;
      if (membership !== undefined) found.push({ node, dependencies: union(edge, membership) });
    }
    return found;
  }

  /** What it rests on that the two are different, or undefined if that is not known. */
  differenceFrom(other: Node): Dependencies | undefined {
    const [fewer, more] = this.groups.size < other.groups.size ? [this, other] : [other, this];
    for (const [group, dependencies] of fewer.groups) {
      const otherDependencies = more.groups.get(group);
      if (otherDependencies !== undefined) return union(dependencies, otherDependencies);
    }
    return undefined;
  }

  /** The node that it has been merged into, or itself. */
  canonical(): Fact {
    let found: Fact = { node: this, dependencies: NONE };
    for (let next = this.mergedInto; next !== undefined; next = next.node.mergedInto) {
      found = { node: next.node, dependencies: union(found.dependencies, next.dependencies) };
    }
    return found;
  }
}

/** A node of which something holds, and what that rests on. */
export interface Fact {
  readonly node: Node;
  readonly dependencies: Dependencies;
}
