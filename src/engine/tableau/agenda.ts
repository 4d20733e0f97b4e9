import type { Node } from "./node.js";

/** The nodes to look at again: roots first, and otherwise the oldest. A binary heap, which backtracking leaves alone. */
export class Agenda {
  private readonly heap: Node[] = [];

  get first(): Node | undefined {
    return this.heap[0];
  }

  add(node: Node): void {
    if (node.isOnAgenda) return;
    node.isOnAgenda = true;
    const { heap } = this;
    let slot = heap.length;
    while (slot > 0 && node.precedes(heap[(slot - 1) >> 1])) {
      heap[slot] = heap[(slot - 1) >> 1];
      slot = (slot - 1) >> 1;
    }
    heap[slot] = node;
  }

  dropFirst(): void {
    const { heap } = this;
    heap[0].isOnAgenda = false;
    const last = heap.pop();
    if (last === undefined || heap.length === 0) return;
    let slot = 0;
    for (let child = 1; child < heap.length; child = 2 * slot + 1) {
      if (child + 1 < heap.length && heap[child + 1].precedes(heap[child])) child++;
      if (!heap[child].precedes(last)) break;
      heap[slot] = heap[child];
      slot = child;
    }
    heap[slot] = last;
  }
}
