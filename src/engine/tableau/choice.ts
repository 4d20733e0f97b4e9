import type { CompletionGraph } from "./completion-graph.js";
import { type Dependencies, NONE, union } from "./dependencies.js";
import type { Node } from "./node.js";

export interface Alternative {
  apply(dependencies: Dependencies): void;
  /** Records that the alternative has failed, so that the later ones need not find that out again. */
  refute?(dependencies: Dependencies): void;
}

/** One step of the search. With one alternative it is deterministic, and with none it is a clash. */
export class Choice {
  readonly alternatives: Alternative[] = [];

  /** `dependencies` are those of the premises, and of the reasons why other alternatives are left out. */
  constructor(public dependencies: Dependencies) {}

  static only(dependencies: Dependencies, apply: Alternative["apply"]): Choice {
    const choice = new Choice(dependencies);
    choice.alternatives.push({ apply });
    return choice;
  }

  /** Holds in any case, so it rests on nothing. */
  static mergeOrSeparate(graph: CompletionGraph, first: Node, second: Node): Choice {
    const choice = new Choice(NONE);
    choice.offerMerge(graph, first, second);
    choice.alternatives.push({ apply: (dependencies) => graph.separate(first, second, dependencies) });
    return choice;
  }

  restOn(dependencies: Dependencies): void {
    this.dependencies = union(this.dependencies, dependencies);
  }

  /** Offers first ≈ second, unless they are known to differ. */
  offerMerge(graph: CompletionGraph, first: Node, second: Node): void {
    const difference = first.differenceFrom(second);
    if (difference !== undefined) return this.restOn(difference);
    this.alternatives.push({
      apply: (dependencies) => graph.merge(first, second, dependencies),
      refute: (dependencies) => graph.separate(first, second, dependencies),
    });
  }
}

/** What a part of the calculus has to offer: a choice, or only that it has more to look through. */
export type Step = Choice | "busy";
