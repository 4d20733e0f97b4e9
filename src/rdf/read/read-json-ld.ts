import type * as RdfJs from "@rdfjs/types";
import { JsonLdParser } from "jsonld-streaming-parser";
import { InputError, messageOf } from "../../support/errors.js";
import { Pacer } from "../../support/task.js";
import { printable, truncated } from "../../support/text.js";
import { ABSOLUTE_IRI } from "../prefixes.js";
import type { QuadSink } from "../quad-sink.js";
import { UnsupportedTermError } from "../rdfjs.js";
import type { BlankNodeScope } from "./blank-node-scope.js";
import { isJsonObject, StreamingOrder } from "./json-ld-order.js";
import type { DocumentSummary, OpenDocument } from "./open-document.js";
import { parseJson } from "./parse-json.js";
import { RdfJsAdapter } from "./rdfjs-adapter.js";
import { wholeText } from "./whole-text.js";

/** With `strictValues`, the parser reports what JSON-LD drops in silence, and can go on after it. */
const TOLERATED: readonly (readonly [start: string, warning: string])[] = [
  ["Invalid predicate IRI: ", "a JSON-LD key expands to no IRI, and is ignored with its value"],
  ["Unknown keyword ", "an unknown JSON-LD keyword is ignored"],
  ["Invalid resource IRI: ", "an IRI has illegal characters, which are percent-encoded"],
  ["Invalid term IRI: ", "an IRI has illegal characters, which are percent-encoded"],
];

const MAX_MESSAGE_LENGTH = 500;

export async function readJsonLd(
  document: OpenDocument,
  sink: QuadSink,
  scope: BlankNodeScope,
): Promise<DocumentSummary> {
  const { source, options } = document;
  const pacer = new Pacer(options.signal);
  const json = await pacer.run(parseJson(await wholeText(document), source.name, options.warnings));
  const reader = new JsonLdReader(document, new RdfJsAdapter(sink, scope));
  for (const piece of reader.order.pieces(json)) {
    await reader.write(piece);
    if (pacer.isDue) await pacer.pause();
  }
  return { syntax: "jsonld", prefixes: Object.fromEntries(reader.prefixes) };
}

class JsonLdReader {
  readonly order = new StreamingOrder();
  readonly prefixes = new Map<string, string>();
  private readonly parser: JsonLdParser;
  private readonly quads: RdfJs.Quad[] = [];
  private readonly reported = new Set<string>();
  private failure: InputError | undefined;

  constructor(
    private readonly document: OpenDocument,
    private readonly adapter: RdfJsAdapter,
  ) {
    this.parser = new JsonLdParser({
      baseIRI: document.source.baseIri,
      // The parser passes null for "no datatype", which RDF/JS does not allow.
      dataFactory: { ...adapter.factory, literal: (value, type) => adapter.factory.literal(value, type ?? undefined) },
      documentLoader: { load: (url) => this.loadContext(url) },
      streamingProfile: true,
      streamingProfileAllowOutOfOrderPlainType: true,
      strictValues: true,
      rdfstar: false,
    });
    // Taking the quads here spares the stream's buffer, which would hold up the next write until it is drained.
    this.parser.push = (quad: RdfJs.Quad) => this.quads.push(quad) > 0;
    this.parser.on("context", (context: unknown) => this.noteContext(context));
    this.parser.on("error", (error: unknown) => this.report(error));
  }

  async write(piece: string): Promise<void> {
    const error = await new Promise((resolve) => this.parser.write(piece, resolve));
    if (error) this.fail(messageOf(error));
    this.document.options.signal?.throwIfAborted();
    if (this.failure) throw this.failure;
    for (const quad of this.quads.splice(0)) this.add(quad);
  }

  private add(quad: RdfJs.Quad): void {
    const { subject, object, graph } = quad;
    const relative = [subject, object, graph].find(
      (term) => term.termType === "NamedNode" && !ABSOLUTE_IRI.test(term.value),
    );
    if (relative) {
      this.warn("a JSON-LD triple has a relative IRI and no base, and is ignored", relative.value);
      return;
    }
    try {
      this.adapter.add(quad);
    } catch (error) {
      throw error instanceof UnsupportedTermError ? this.fail(error.message) : error;
    }
  }

  private async loadContext(url: string): Promise<Record<string, unknown>> {
    const { options } = this.document;
    if (!options.loadContext) {
      throw this.fail(`the JSON-LD context ${url} is remote: allow it with --fetch-imports, or put it in the file`);
    }
    const loaded = await options.loadContext(url);
    if (!isJsonObject(loaded)) throw this.fail(`the JSON-LD context ${url} is not a JSON object`);
    this.noteContext(loaded["@context"]);
    return loaded;
  }

  private noteContext(context: unknown): void {
    this.order.noteContext(context);
    const inlineContexts = [context].flat().filter(isJsonObject);
    for (const [term, definition] of inlineContexts.flatMap(Object.entries<unknown>)) {
      const name = term === "@vocab" ? "" : term;
      const namespace = namespaceOf(definition);
      if (namespace === undefined || name.startsWith("@") || this.prefixes.has(name)) continue;
      this.prefixes.set(name, namespace);
    }
  }

  private report(error: unknown): void {
    const message = messageOf(error);
    const tolerated = TOLERATED.find(([start]) => message.startsWith(start));
    if (tolerated) this.warn(tolerated[1], message.slice(tolerated[0].length));
    else this.fail(message);
  }

  /** The parser looks at a key several times, so each is counted once. */
  private warn(warning: string, text: string): void {
    const example = printable(truncated(text, MAX_MESSAGE_LENGTH));
    if (!this.reported.has(warning + example)) this.document.options.warnings.add(warning, example);
    this.reported.add(warning + example);
  }

  private fail(reason: string): InputError {
    this.failure ??= new InputError(
      { file: this.document.source.name },
      printable(truncated(reason, MAX_MESSAGE_LENGTH)),
    );
    return this.failure;
  }
}

/** The namespace, if JSON-LD lets a term with this definition be a prefix. */
function namespaceOf(definition: unknown): string | undefined {
  if (typeof definition === "string") return /[:/?#[\]@]$/.test(definition) ? definition : undefined;
  if (!isJsonObject(definition) || definition["@prefix"] !== true) return undefined;
  return typeof definition["@id"] === "string" ? definition["@id"] : undefined;
}
