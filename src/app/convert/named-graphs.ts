import type { Gap } from "../../engine/answering/completeness.js";
import type { Dataset } from "../../store/dataset.js";
import type { Dictionary } from "../../store/dictionary.js";

export const MERGED_GRAPHS = "named graphs are merged, and only a conversion to TriG or N-Quads keeps them";

/** What is lost when a dataset is written as one graph. */
export function lostGraphNames({ namedGraphs }: Dataset, dictionary: Dictionary): Gap[] {
  const graphs = new Set<number>();
  for (const relation of namedGraphs.values()) {
    const { cells } = relation.rows();
    for (let at = 2; at < cells.length; at += 3) graphs.add(cells[at]);
  }
  if (graphs.size === 0) return [];
  return [{ kind: "not-understood", reason: MERGED_GRAPHS, items: [...graphs].map((graph) => dictionary.term(graph)) }];
}
