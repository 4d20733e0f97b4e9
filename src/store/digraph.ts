import type { Run } from "./run.js";

/** A directed graph on the nodes 0 to `size` - 1. */
export class Digraph {
  private readonly starts: Int32Array;
  private readonly targets: Int32Array;

  /** Each row of `edges` has a source and a target. */
  constructor(
    readonly size: number,
    edges: Run,
  ) {
    this.starts = new Int32Array(size + 1);
    this.targets = new Int32Array(edges.size);
    for (let edge = 0; edge < edges.size; edge++) {
      this.starts[edges.cells[edge * 2] + 1]++;
      this.targets[edge] = edges.cells[edge * 2 + 1];
    }
    for (let node = 0; node < size; node++) this.starts[node + 1] += this.starts[node];
  }

  successors(node: number): Int32Array {
    return this.targets.subarray(this.starts[node], this.starts[node + 1]);
  }

  successorsOfAll(nodes: readonly number[]): number[] {
    const { starts, targets } = this;
    const all: number[] = [];
    for (const node of nodes) {
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) all.push(targets[edge]);
    }
    return all;
  }

  /** The strongly connected components, each after all that it leads to. Tarjan's algorithm, without recursion. */
  components(): number[][] {
    const { size, starts, targets } = this;
    const UNSEEN = 0;
    const FINISHED = size + 1;
    const entered = new Int32Array(size);
    const lowLink = new Int32Array(size);
    const nextEdge = starts.slice();
    const open: number[] = [];
    const components: number[][] = [];
    let clock = 0;

    for (let root = 0; root < size; root++) {
      const path = entered[root] === UNSEEN ? [root] : [];
      while (path.length > 0) {
        const node = path[path.length - 1];
        if (entered[node] === UNSEEN) {
          entered[node] = lowLink[node] = ++clock;
          open.push(node);
        }
        if (nextEdge[node] < starts[node + 1]) {
          const target = targets[nextEdge[node]];
          if (entered[target] === UNSEEN) {
            path.push(target);
          } else {
            lowLink[node] = Math.min(lowLink[node], lowLink[target]);
            nextEdge[node]++;
          }
          continue;
        }
        path.pop();
        if (lowLink[node] === entered[node]) {
          const component = open.splice(open.lastIndexOf(node));
          for (const member of component) lowLink[member] = FINISHED;
          components.push(component);
        }
      }
    }
    return components;
  }
}
