import { InputError } from "../../support/errors.js";
import type { QuadSink } from "../quad-sink.js";
import type { BlankNodeScope } from "./blank-node-scope.js";
import { Byte } from "./canonical-bytes.js";
import { prepend, type Chunks } from "./chunks.js";
import { InvalidBytesError } from "./encoding.js";
import { LineScanner } from "./line-scanner.js";
import { MAX_TOKEN_MEBIBYTES, type DocumentSummary, type OpenDocument } from "./open-document.js";
import type { LineParser } from "./read-turtle.js";
import { syntaxOfEnding } from "./syntax.js";

class LongLineError extends Error {}

/**
 * Reads N-Triples and N-Quads. Unless the document is declared or named as one of those, the first line that is
 * neither makes the rest Turtle: that is sound because every line before it was a whole statement.
 */
export async function readLines(
  document: OpenDocument,
  sink: QuadSink,
  scope: BlankNodeScope,
): Promise<DocumentSummary> {
  const { source } = document;
  const claimed = source.syntax ?? syntaxOfEnding(source.name);
  const mayBeTurtle = claimed !== "ntriples" && claimed !== "nquads";
  const scanner = new LineScanner(sink, scope, document.firstLine);
  const blocks = wholeLines(document.utf8);
  let parser: LineParser | undefined;
  const hasNamedGraphs = () => scanner.hasNamedGraphs || parser?.hasNamedGraphs === true;
  document.onReader?.({
    context: () => ({ kind: "lines" }),
    line: () => scanner.line,
    isBetweenStatements: () => true,
    noteReadElsewhere: (hadNamedGraphs) => (scanner.hasNamedGraphs ||= hadNamedGraphs),
  });

  try {
    for await (const block of blocks) {
      scanner.load(block);
      for (let start = scanner.scan(0); start < block.length;) {
        const { line } = scanner;
        const end = scanner.skipLine(start);
        parser ??= new (await import("./read-turtle.js")).LineParser(source, sink, scope);
        const failure = parser.readLine(block.toString("utf8", start, end), line);
        if (failure !== undefined) {
          if (!mayBeTurtle || hasNamedGraphs()) throw failure;
          const { readTurtle } = await import("./read-turtle.js");
          const utf8 = prepend(block.subarray(start), blocks);
          const syntax = claimed === "trig" ? "trig" : "turtle";
          return await readTurtle({ ...document, syntax, utf8, firstLine: line }, sink, scope);
        }
        start = scanner.scan(end);
      }
    }
  } catch (error) {
    if (!(error instanceof InvalidBytesError || error instanceof LongLineError)) throw error;
    throw new InputError({ file: source.name, line: scanner.line }, error.message);
  }

  if (!hasNamedGraphs()) return { syntax: document.syntax, prefixes: {} };
  if (claimed === "turtle" || claimed === "trig") {
    document.options.warnings.add(
      "a file named as Turtle has lines of four terms, and was read as N-Quads",
      source.name,
    );
  }
  return { syntax: "nquads", prefixes: {} };
}

/** Cuts the text after line ends, never inside CRLF. Only a line that spans chunks is copied. */
async function* wholeLines(chunks: Chunks): Chunks {
  let unfinished: Buffer[] = [];
  let unfinishedBytes = 0;
  let endedInReturn = false;
  for await (const chunk of chunks) {
    let start: number = endedInReturn && chunk[0] === Byte.lineFeed ? 1 : 0;
    endedInReturn = chunk[chunk.length - 1] === Byte.carriageReturn;
    const end = afterLastLineEnd(chunk);
    if (start < end) {
      if (unfinishedBytes > 0) {
        start = chunk.indexOf(Byte.lineFeed) + 1 || end;
        yield Buffer.concat([...unfinished, chunk.subarray(0, start)]);
      }
      yield chunk.subarray(start, end);
      unfinished = [];
      unfinishedBytes = 0;
    }
    unfinished.push(Buffer.from(chunk.subarray(end)));
    unfinishedBytes += chunk.length - end;
    if (unfinishedBytes > MAX_TOKEN_MEBIBYTES * 2 ** 20) {
      throw new LongLineError(`a line is longer than the limit of ${MAX_TOKEN_MEBIBYTES} MiB`);
    }
  }
  if (unfinishedBytes > 0) yield Buffer.concat([...unfinished, Buffer.of(Byte.lineFeed)]);
}

function afterLastLineEnd(chunk: Buffer): number {
  let end = chunk.length;
  while (end > 0 && chunk[end - 1] !== Byte.lineFeed && chunk[end - 1] !== Byte.carriageReturn) end--;
  return end;
}
