import { getOrCreate } from "../../support/collections.js";
import type { CompletionGraph } from "./completion-graph.js";
import type { Node } from "./node.js";

/**
 * Anywhere blocking: a node with the classes of an earlier, unblocked one is not expanded, as a model can repeat that
 * one's tree. Pairwise blocking also asks for the same classes on the parents, and the same roles in between.
 */
export class Blocking {
  /** The unblocked nodes, by a hash of what blocking compares. */
  private readonly offered = new Map<number, Set<Node>>();
  private readonly isPairwise: boolean;

  constructor(private readonly graph: CompletionGraph) {
    this.isPairwise = graph.rules.needsPairwiseBlocking;
    graph.onRemoval = (node) => {
      this.withdraw(node);
      node.blocker?.blocked?.delete(node);
    };
  }

  /**
   * Works out whether a node that is not a root is blocked, and puts the nodes that this bears on on the agenda. All
   * earlier ones must be up to date.
   */
  update(node: Node): void {
    const wasBlocked = node.blocker !== undefined;
    node.blocker?.blocked?.delete(node);
    if (!node.isActive) node.blocker = undefined;
    else node.blocker = node.parent?.blocker === undefined ? this.findBlocker(node) : node.parent;

    const isBlocked = node.blocker !== undefined;
    if (isBlocked || !node.isActive) this.withdraw(node);
    if (node.hasChanged || isBlocked !== wasBlocked) this.release(node);
    if ((node.hasChanged && this.isPairwise) || isBlocked !== wasBlocked) {
      for (const child of node.children) {
        this.graph.agenda.add(child);
        this.release(child);
      }
    }
    node.hasChanged = false;
  }

  /** The nodes that it blocks have to look for a blocker again. */
  private release(blocker: Node): void {
    for (const node of blocker.blocked ?? []) this.graph.agenda.add(node);
    blocker.blocked = undefined;
  }

  private findBlocker(node: Node): Node | undefined {
    const { parent } = node;
    if (node.isData || (this.isPairwise && parent?.parent === undefined)) return undefined;
    const hash = this.isPairwise
      ? node.classesHash ^ Math.imul(parent?.classesHash ?? 0, 31) ^ Math.imul(node.parentRolesHash, 127)
      : node.classesHash;

    const candidates = getOrCreate(this.offered, hash, () => new Set<Node>());
    for (const other of candidates) {
      if (!other.precedes(node) || !this.repeats(node, other)) continue;
      (other.blocked ??= new Set()).add(node);
      return other;
    }
    if (node.offeredAs !== hash) {
      this.withdraw(node);
      node.offeredAs = hash;
      candidates.add(node);
    }
    return undefined;
  }

  private repeats(node: Node, other: Node): boolean {
    if (!haveSameClasses(node, other)) return false;
    if (!this.isPairwise || node.parent === undefined || other.parent === undefined) return true;
    return haveSameClasses(node.parent, other.parent) && rolesToParent(node) === rolesToParent(other);
  }

  private withdraw(node: Node): void {
    if (node.offeredAs === undefined) return;
    const candidates = this.offered.get(node.offeredAs);
    candidates?.delete(node);
    if (candidates?.size === 0) this.offered.delete(node.offeredAs);
    node.offeredAs = undefined;
  }
}

function haveSameClasses(first: Node, second: Node): boolean {
  if (first.classes.size !== second.classes.size) return false;
  for (const id of first.classes.keys()) {
    if (!second.classes.has(id)) return false;
  }
  return true;
}

function rolesToParent({ edges, parent }: Node): string {
  const roles = [...edges].flatMap(([role, neighbours]) =>
    parent !== undefined && neighbours.has(parent) ? role : [],
  );
  return roles.sort((a, b) => a - b).join();
}
