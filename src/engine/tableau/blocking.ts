import { getOrCreate } from "../../support/collections.js";
import type { CompletionGraph } from "./completion-graph.js";
import type { Node } from "./node.js";

/**
 * Anywhere blocking: a node with the classes of an earlier, unblocked one is not expanded, as a model can repeat that
 * one's tree. Pairwise blocking also asks for the same classes on the parents, and the same roles in between.
 */
export class Blocking {
  private readonly offered = new Map<number, Set<Node>>();
  private readonly isPairwise: boolean;

  constructor(private readonly graph: CompletionGraph) {
    this.isPairwise = graph.rules.needsPairwiseBlocking;
    graph.onRemoval = (node) => this.withdraw(node);
  }

  /** Works out whether a node that is not a root is blocked. All earlier ones must be up to date. */
  update(node: Node): boolean {
    if (node.parent?.blocker !== undefined) node.blocker = node.parent;
    else if (!this.isStillBlocked(node)) node.blocker = this.findBlocker(node);
    node.checkedAt = this.graph.clock;
    return node.blocker !== undefined;
  }

  private isStillBlocked({ blocker, parent, changedAt, checkedAt }: Node): boolean {
    if (blocker === undefined || blocker === parent || blocker.blocker !== undefined || !blocker.isActive) return false;
    const parentsChangedAt = this.isPairwise ? Math.max(parent?.changedAt ?? 0, blocker.parent?.changedAt ?? 0) : 0;
    return Math.max(changedAt, blocker.changedAt, parentsChangedAt) <= checkedAt;
  }

  private findBlocker(node: Node): Node | undefined {
    const { parent } = node;
    if (node.isData || (this.isPairwise && parent?.parent === undefined)) return undefined;
    const hash = this.isPairwise
      ? node.classesHash ^ Math.imul(parent?.classesHash ?? 0, 31) ^ Math.imul(node.parentRolesHash, 127)
      : node.classesHash;

    const candidates = getOrCreate(this.offered, hash, () => new Set<Node>());
    for (const other of candidates) {
      const isUsable = other.position < node.position && other.isActive && other.blocker === undefined;
      if (isUsable && this.repeats(node, other)) return other;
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
