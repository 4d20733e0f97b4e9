import type { Draft } from "../../engine/answering/draft.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import type { Quads } from "../../store/quad-buffer.js";
import { ScopsError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import type { GraphOrDefault, UpdateOperation } from "../algebra.js";
import { intoGraph, NO_QUADS, quadsOfGraph, quadsOfNamedGraphs } from "./graphs.js";

type Create = Extract<UpdateOperation, { kind: "create" }>;
type Transfer = Extract<UpdateOperation, { from: GraphOrDefault }>;

/** CLEAR and DROP, which are the same where empty graphs are not recorded. */
export function* clear(draft: Draft, target: GraphOrDefault | "named" | "all", isUnion: boolean): Task<void> {
  const isAll = target === "all" || (target === "default" && isUnion);
  if (isAll || target === "named") draft.remove(quadsOfNamedGraphs(draft.dataset));
  yield;
  if (target !== "named") draft.remove(contentOf(draft, target === "all" ? "default" : target));
}

export function create(draft: Draft, { graph, silent }: Create): void {
  if (!silent && contentOf(draft, graph).namedGraphs.size > 0) {
    throw new ScopsError(`cannot CREATE ${graph}: the graph exists`);
  }
}

/** ADD, COPY and MOVE. Here DEFAULT is never the union, so that a graph that is not named loses nothing. */
export function* transfer(draft: Draft, { kind, from, to, silent }: Transfer): Task<void> {
  if (from === to) return;
  const source = contentOf(draft, from);
  if (from !== "default" && source.namedGraphs.size === 0) {
    // To go on would empty the destination for a misspelt name.
    if (silent || kind === "add") return;
    throw new ScopsError(`cannot ${kind.toUpperCase()} ${from}: there is no such graph`);
  }
  if (kind !== "add") draft.remove(contentOf(draft, to));
  yield;
  if (kind === "move") draft.remove(source);
  draft.add(yield* intoGraph(source, to === "default" ? NO_TERM : draft.terms.dictionary.intern(to)));
}

function contentOf({ dataset, terms }: Draft, graph: GraphOrDefault): Quads {
  if (graph === "default") return quadsOfGraph(dataset, NO_TERM);
  const id = terms.dictionary.find(graph);
  return id === NO_TERM ? NO_QUADS : quadsOfGraph(dataset, id);
}
