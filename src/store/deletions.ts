import { NO_TERM, type TermId } from "../rdf/quad-sink.js";
import type { Dataset } from "./dataset.js";
import type { QuadBuffer } from "./quad-buffer.js";

/**
 * Notes a triple or a quad for deletion, unless one of its terms has no id. Where the default graph is the union, a triple
 * goes from every graph.
 */
export function addDeletion(buffer: QuadBuffer, ids: readonly TermId[], dataset: Dataset, isUnion: boolean): void {
  if (ids.includes(NO_TERM)) return;
  const [subject, predicate, object, graph = NO_TERM] = ids;
  buffer.add(subject, predicate, object, graph);
  if (graph !== NO_TERM || !isUnion) return;
  const copies = dataset.namedGraphs.get(predicate)?.matching([subject, object, NO_TERM]).cells ?? [];
  for (let at = 0; at < copies.length; at += 3) buffer.add(subject, predicate, object, copies[at + 2]);
}
