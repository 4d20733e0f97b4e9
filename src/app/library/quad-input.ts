/** Reads the quads that a caller hands to `add` and `delete`. */
import { type EventEmitter, on } from "node:events";
import type { Quad } from "../../rdf/write/write-rdf.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import type { Dataset } from "../../store/dataset.js";
import { addDeletion } from "../../store/deletions.js";
import type { Dictionary } from "../../store/dictionary.js";
import type { QuadBuffer } from "../../store/quad-buffer.js";
import { Pacer } from "../../support/task.js";
import type { DefaultGraph } from "../options.js";
import { abortable } from "./abortable.js";
import { mistake } from "./arguments.js";

export type Items = Iterable<unknown> | AsyncIterable<unknown>;

/** A stream is listened to at once, so that nothing is lost while its change waits for its turn. */
export function itemsOf(input: unknown): Items {
  if (typeof input === "object" && input !== null) {
    if ("subject" in input) return [input];
    if (Symbol.asyncIterator in input) {
      // Iteration reports a failure. Until then, one without a listener would end the process.
      if (isStream(input)) input.on("error", () => undefined);
      return input as Items;
    }
    if (Symbol.iterator in input) return input as Items;
    if (isStream(input)) return firstArguments(on(input, "data", { close: ["end"] }));
  }
  throw mistake("the quads", "an RDF/JS quad, dataset or stream, or an iterable of quads", input);
}

function isStream(input: object): input is EventEmitter {
  return "on" in input && "read" in input;
}

async function* firstArguments(events: AsyncIterable<unknown[]>): AsyncIterable<unknown> {
  for await (const [first] of events) yield first;
}

/** An abort ends it even while the source is stalled, and nothing is visited afterwards. */
export function forEachItem(items: Items, visit: (item: unknown) => void, signal?: AbortSignal): Promise<void> {
  const pacer = new Pacer(signal);
  async function visitAll(): Promise<void> {
    for await (const item of items) {
      signal?.throwIfAborted();
      visit(item);
      if (pacer.isDue) await pacer.pause();
    }
  }
  return abortable(visitAll(), signal);
}

export function noteInsertion(buffer: QuadBuffer, [subject, predicate, object, graph]: Quad): void {
  const graphId = graph === undefined ? NO_TERM : buffer.intern(graph);
  buffer.add(buffer.intern(subject), buffer.intern(predicate), buffer.intern(object), graphId);
}

interface DeletionContext {
  readonly dictionary: Dictionary;
  readonly dataset: Dataset;
  readonly defaultGraph: DefaultGraph;
}

export function noteDeletion(buffer: QuadBuffer, quad: Quad, context: DeletionContext): void {
  const ids = quad.map((term) => (term === undefined ? NO_TERM : context.dictionary.find(term)));
  addDeletion(buffer, ids, context.dataset, context.defaultGraph !== "own");
}
