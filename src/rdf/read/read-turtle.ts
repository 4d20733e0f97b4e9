import { EventEmitter } from "node:events";
import type * as RdfJs from "@rdfjs/types";
import { Lexer, Parser, type ParserOptions } from "n3";
import { InputError } from "../../support/errors.js";
import type { QuadSink } from "../quad-sink.js";
import { TRIPLE_TERMS_UNSUPPORTED, UnsupportedTermError } from "../rdfjs.js";
import type { BlankNodeScope } from "./blank-node-scope.js";
import type { Source } from "./inputs.js";
import { MAX_TOKEN_MEBIBYTES, textOf, type DocumentSummary, type OpenDocument } from "./open-document.js";
import { RdfJsAdapter } from "./rdfjs-adapter.js";
import { explainN3Error, isN3Error, type N3Token } from "./turtle-errors.js";
import { TurtleState } from "./turtle-state.js";

/** The form of `Parser.parse` that n3's type declarations lack. It parses each `data` event as it is emitted. */
interface StreamingParser {
  parse(
    input: EventEmitter,
    callbacks: {
      onQuad(error: Error | null, quad?: RdfJs.Quad | null): void;
      onPrefix(name: string, namespace: RdfJs.NamedNode): void;
      onToken(token: N3Token): void;
    },
  ): void;
}

const RDF_STAR_TOKENS = new Set(["<<", "<<(", "{|", "~"]);

/** n3 retries an unfinished token only when the text has doubled, so it may see the end that much later. */
const MAX_TEXT_WITHOUT_TOKEN = 2 * MAX_TOKEN_MEBIBYTES * 2 ** 20;

/** Reads Turtle and TriG, both as TriG, which contains Turtle. */
export async function readTurtle(
  document: OpenDocument,
  sink: QuadSink,
  scope: BlankNodeScope,
): Promise<DocumentSummary> {
  const { source, firstLine } = document;
  const adapter = new RdfJsAdapter(sink, scope);
  const prefixes = new Map<string, string>();
  const parser = new Parser({ ...parserOptions(source, adapter), format: "TriG" });
  const state = new TurtleState(parser, adapter);
  document.onReader?.(state);
  const errorAtToken = (reason: string) =>
    new InputError({ file: source.name, line: firstLine + state.line() - 1 }, reason);

  const input = new EventEmitter();
  (parser as unknown as StreamingParser).parse(input, {
    onQuad(error, quad) {
      if (error) throw error;
      if (quad) adapter.add(quad);
    },
    onPrefix(name, namespace) {
      if (!prefixes.has(name)) prefixes.set(name, namespace.value);
      state.notePrefix(name, namespace.value);
    },
    onToken(token) {
      state.noteToken(token);
      if (RDF_STAR_TOKENS.has(token.type)) throw errorAtToken(TRIPLE_TERMS_UNSUPPORTED);
    },
  });

  try {
    for await (const text of textOf(document)) {
      state.textWithoutToken += text.length;
      if (state.textWithoutToken > MAX_TEXT_WITHOUT_TOKEN) {
        throw errorAtToken(`the next term is not closed within the limit of ${MAX_TOKEN_MEBIBYTES} MiB`);
      }
      input.emit("data", text);
    }
    // n3 recognises some tokens only by the character that follows them.
    input.emit("data", " ");
    input.emit("end");
  } catch (error) {
    if (error instanceof UnsupportedTermError) throw errorAtToken(error.message);
    throw isN3Error(error) ? explainN3Error(error, { file: source.name, firstLine, isOneLine: false }) : error;
  }
  return { syntax: adapter.hasNamedGraphs ? "trig" : document.syntax, prefixes: Object.fromEntries(prefixes) };
}

/** Reads single lines of N-Triples or N-Quads. Beyond those grammars, it resolves relative IRIs. */
export class LineParser {
  private readonly adapter: RdfJsAdapter;
  private readonly parser: Parser;

  constructor(
    private readonly source: Source,
    sink: QuadSink,
    scope: BlankNodeScope,
  ) {
    this.adapter = new RdfJsAdapter(sink, scope);
    const options = { ...parserOptions(source, this.adapter), lexer: new Lexer({ lineMode: true }) };
    this.parser = new Parser(options);
  }

  get hasNamedGraphs(): boolean {
    return this.adapter.hasNamedGraphs;
  }

  /** Adds the line's quads. If the line has a syntax error, adds nothing and returns the error. */
  readLine(text: string, line: number): InputError | undefined {
    const file = this.source.name;
    try {
      for (const quad of this.parser.parse(text)) this.adapter.add(quad);
      return undefined;
    } catch (error) {
      if (error instanceof UnsupportedTermError) throw new InputError({ file, line }, error.message);
      if (!isN3Error(error)) throw error;
      return explainN3Error(error, { file, firstLine: line, isOneLine: true });
    }
  }
}

function parserOptions(source: Source, adapter: RdfJsAdapter): ParserOptions {
  return { baseIRI: source.baseIri, factory: adapter.factory, blankNodePrefix: "" };
}
