/** Oxigraph's calls for single quads are slow, so all goes in and out as text. */
import { UnsupportedTermError, TRIPLE_TERMS_UNSUPPORTED } from "../../../rdf/rdfjs.js";
import { type Iri, literal, type RdfTerm } from "../../../rdf/term.js";
import { XSD } from "../../../rdf/vocabulary.js";
import { slices } from "../../../support/collections.js";
import { messageOf, ScopsError } from "../../../support/errors.js";
import { Pacer } from "../../../support/task.js";
import { truncated } from "../../../support/text.js";
import { NO_GRAPH, type OutsideStore, type QuadBatch } from "../outside-store.js";
import { type Connection, OXIGRAPH, type Query, queryText, type Solution, SparqlStoreError } from "./connection.js";
import { type Loader, SparqlStore } from "./sparql-store.js";
import { STORED_BLANK_NODE, type TermCodec } from "./term-codec.js";

/** What Scops needs of a `Store` of the package `oxigraph`. */
export interface OxigraphStore {
  query(query: string, options: { results_format: string }): unknown;
  update(update: string): void;
}

export interface OxigraphStoreOptions {
  /** The IRIs of the named graphs to read. Without them, all graphs are read, and the default graph. */
  readonly graphs?: readonly string[];
}

interface LoadableStore extends OxigraphStore {
  load(text: string, options: { format: string; lenient: boolean; no_transaction: boolean }): void;
  dump(options: { format: string }): string;
}

const N_QUADS = { format: "application/n-quads", lenient: true, no_transaction: true };
const ROWS_PER_BATCH = 10_000;

/** Over a store that stays the application's. */
export function oxigraphStore(store: OxigraphStore, options: OxigraphStoreOptions = {}): OutsideStore {
  return new SparqlStore(new OxigraphConnection(store), { graphs: options.graphs });
}

/** Over an empty store of our own, which takes loads. */
export async function newOxigraphStore(): Promise<OutsideStore> {
  const { Store } = await import("oxigraph").catch((error: unknown) => {
    const isMissing = error instanceof Error && "code" in error && error.code === "ERR_MODULE_NOT_FOUND";
    throw isMissing ? new ScopsError("this store needs the package oxigraph: run `npm install oxigraph`") : error;
  });
  const store = new Store();
  return new SparqlStore(new OxigraphConnection(store), { loader: new OxigraphLoader(store) });
}

class OxigraphLoader implements Loader {
  /** The quads from before the run's first load. */
  private earlier: string | undefined;

  constructor(private readonly store: LoadableStore) {}

  load({ terms, cells }: QuadBatch, codec: TermCodec): void {
    const written = terms.map((term) => codec.write(term));
    const lines: string[] = [];
    for (let cell = 0; cell < cells.length; cell += 4) {
      const graph = cells[cell + 3] === NO_GRAPH ? "" : written[cells[cell + 3]];
      lines.push(`${written[cells[cell]]} ${written[cells[cell + 1]]} ${written[cells[cell + 2]]} ${graph} .\n`);
    }
    reporting(() => {
      this.earlier ??= this.store.dump(N_QUADS);
      for (const some of slices(lines, ROWS_PER_BATCH)) this.store.load(some.join(""), N_QUADS);
    });
  }

  settle(outcome: "keep" | "undo"): void {
    if (outcome === "undo" && this.earlier !== undefined) {
      this.store.update("DROP ALL");
      this.store.load(this.earlier, N_QUADS);
    }
    this.earlier = undefined;
  }
}

class OxigraphConnection implements Connection {
  readonly description = "Oxigraph";
  readonly dialect = OXIGRAPH;
  private readonly pacer = new Pacer();

  constructor(private readonly store: OxigraphStore) {}

  async *solutions(query: Query, signal?: AbortSignal): AsyncIterable<readonly Solution[]> {
    await this.pace(signal);
    const text = queryText(query) + (query.limit === undefined ? "" : ` LIMIT ${query.limit}`);
    const table = reporting(() => String(this.store.query(text, { results_format: "text/tab-separated-values" })));
    const lines = table.split("\n");
    const header = lines[0].split("\t");
    const positions = query.columns.map(({ name }) => header.indexOf(name));
    for (const some of slices(lines.slice(1, -1), ROWS_PER_BATCH)) {
      yield some.map((line) => {
        const cells = line.split("\t");
        return positions.map((position) => termOf(cells[position]));
      });
      await this.pace(signal);
    }
  }

  async update(operations: readonly string[], signal?: AbortSignal): Promise<void> {
    await this.pace(signal);
    reporting(() => this.store.update(operations.join(" ;\n")));
  }

  isSystemGraph(): boolean {
    return false;
  }

  close(): void {
    // The store is memory, which goes with the last reference to it.
  }

  private async pace(signal?: AbortSignal): Promise<void> {
    if (this.pacer.isDue) await this.pacer.pause();
    signal?.throwIfAborted();
  }
}

function reporting<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    const isTrap = error instanceof Error && error.name === "RuntimeError";
    throw new SparqlStoreError("Oxigraph", isTrap ? "it has run out of memory" : truncated(messageOf(error), 300));
  }
}

/** Oxigraph escapes in a literal just what we do, but writes numbers and booleans bare. */
function termOf(cell: string): RdfTerm | undefined {
  if (cell === "") return undefined;
  if (cell.startsWith("<<")) throw new UnsupportedTermError(TRIPLE_TERMS_UNSUPPORTED);
  if (cell.startsWith("<") || cell.startsWith('"')) return cell as RdfTerm;
  if (cell.startsWith("_:")) return `${STORED_BLANK_NODE}${cell.slice(2)}`;
  return literal(cell, datatypeOfBare(cell));
}

function datatypeOfBare(cell: string): Iri {
  if (cell === "true" || cell === "false") return XSD.boolean;
  if (/e/i.test(cell)) return XSD.double;
  return cell.includes(".") ? XSD.decimal : XSD.integer;
}
