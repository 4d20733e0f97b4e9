import type { QuadSink } from "../../rdf/quad-sink.js";
import type { BlankNodeScope } from "../../rdf/read/blank-node-scope.js";
import { type Dictionary, TermKind } from "../../store/dictionary.js";
import type { Task } from "../../support/task.js";
import { viewOf } from "../../support/view-of.js";
import { JOB_SCOPE, type Parsed } from "./jobs.js";

/** Where one document goes. The sink's ids are the dictionary's. */
export interface Destination {
  readonly dictionary: Dictionary;
  readonly sink: QuadSink;
  readonly scope: BlankNodeScope;
}

const TERMS_AT_A_TIME = 1 << 9;
const CELLS_AT_A_TIME = 4 << 12;
const LABEL_OFFSET = `_:${JOB_SCOPE}`.length;

/** Adds the terms and the quads in the order in which a reader would have, and so under the same ids. */
export function* mergeParsed(parsed: Parsed, destination: Destination): Task<void> {
  const { hashes, quads } = parsed;
  const ids = new Int32Array(hashes.length + 1);
  const idsFromFirst = ids.subarray(1);
  for (let from = 0, start = 0; from < hashes.length; from += TERMS_AT_A_TIME) {
    const to = Math.min(from + TERMS_AT_A_TIME, hashes.length);
    destination.dictionary.prefetch(hashes, from, to, idsFromFirst);
    start = internTerms(parsed, from, to, start, idsFromFirst, destination);
    yield;
  }
  destination.scope.anonymousNodes += parsed.anonymousNodes;
  for (let at = 0; at < quads.length; at += CELLS_AT_A_TIME) {
    addQuads(quads.subarray(at, at + CELLS_AT_A_TIME), ids, destination.sink);
    yield;
  }
}

/** The first term's bytes are at `start`. Returns where those of the last one end. */
function internTerms(
  { terms: { lengths, bytes }, hashes }: Parsed,
  from: number,
  to: number,
  start: number,
  ids: Int32Array,
  { dictionary, scope }: Destination,
): number {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const view = viewOf(text);
  let at = start;
  for (let index = from; index < to; index++) {
    const end = at + lengths[index];
    ids[index] =
      text[at] === TermKind.blankNode
        ? dictionary.intern(`_:${scope.adopt(text.toString("utf8", at + LABEL_OFFSET, end))}`)
        : dictionary.internHashed(hashes[index], view, at, end);
    at = end;
  }
  return at;
}

function addQuads(cells: Int32Array, ids: Int32Array, sink: QuadSink): void {
  for (let at = 0; at < cells.length; at += 4) {
    sink.add(ids[cells[at]], ids[cells[at + 1]], ids[cells[at + 2]], ids[cells[at + 3]]);
  }
}
