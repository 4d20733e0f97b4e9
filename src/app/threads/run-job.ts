import { BlankNodeScope } from "../../rdf/read/blank-node-scope.js";
import { sourceAt } from "../../rdf/read/inputs.js";
import { type OpenDocument, openDocument } from "../../rdf/read/open-document.js";
import { rdfReaderOf } from "../../rdf/read/read-document.js";
import { isSameContext, type ReaderState } from "../../rdf/read/reader-state.js";
import { Warnings } from "../../support/warnings.js";
import type { Job, Parsed, Request } from "./jobs.js";
import { Recorder } from "./recorder.js";

const recorder = new Recorder();

/** Undefined, or an error, if only the main thread can read this. Jobs must not overlap. */
export async function runJob({ job, spare }: Request): Promise<Parsed | undefined> {
  recorder.clear();
  const warnings = new Warnings();
  const scope = new BlankNodeScope(recorder.newBlankNodeScope());
  const found = await (job.kind === "file" ? readFile(job, scope, warnings) : readPiece(job, scope, warnings));
  return (
    found && { ...found, ...recorder.recording(spare), anonymousNodes: scope.anonymousNodes, warnings: warnings.list() }
  );
}

type Findings = Pick<Parsed, "prefixes" | "lineEnds">;

async function readFile(
  { path, size, syntax: claimed }: Extract<Job, { kind: "file" }>,
  scope: BlankNodeScope,
  warnings: Warnings,
): Promise<Findings | undefined> {
  const document = await openDocument({ ...sourceAt(path, size), syntax: claimed }, { warnings });
  try {
    const { syntax } = document;
    if (syntax === "jsonld" || syntax === "functional" || syntax === "owlxml" || syntax === "manchester") {
      return undefined;
    }
    const read = await rdfReaderOf(syntax);
    const { prefixes } = await read(document, recorder, scope);
    return { prefixes, lineEnds: 0 };
  } finally {
    await document.close();
  }
}

/** A piece that can be read as a document of its own also ends between statements. */
async function readPiece(
  { text, context, baseIri }: Extract<Job, { kind: "piece" }>,
  scope: BlankNodeScope,
  warnings: Warnings,
): Promise<Findings | undefined> {
  const syntax = context.kind === "lines" ? "nquads" : "trig";
  // eslint-disable-next-line @typescript-eslint/require-await
  async function* open() {
    // The space keeps a U+FEFF from being taken for a byte-order mark.
    if (context.kind === "turtle") yield Buffer.from(` ${context.directives}`);
    yield Buffer.from(text.buffer, text.byteOffset, text.length);
  }
  const reader: { state?: ReaderState } = {};
  const document: OpenDocument = {
    source: { name: "piece", baseIri, syntax, open },
    syntax,
    options: { warnings },
    utf8: open(),
    firstLine: 1,
    onReader: (state) => (reader.state = state),
    close: () => Promise.resolve(),
  };
  const read = await rdfReaderOf(syntax);
  await read(document, recorder, scope);
  const { state } = reader;
  // Directives hold for the rest of the document, so its own reader must see them.
  if (state === undefined || !isSameContext(context, state.context())) return undefined;
  return { prefixes: {}, lineEnds: state.line() - 1 };
}
