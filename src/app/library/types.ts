/** The library's options and results. They speak of RDF/JS terms, never of ids or of terms as strings. */
import type * as RdfJs from "@rdfjs/types";
import type { Completeness } from "../../engine/answering/completeness.js";
import type { Reasoning, WorkOptions } from "../options.js";

export type InputSyntax =
  "turtle" | "trig" | "ntriples" | "nquads" | "rdfxml" | "jsonld" | "functional" | "owlxml" | "manchester";
export type OutputSyntax = "turtle" | "trig" | "ntriples" | "nquads" | "rdfxml";
/** The W3C formats for the results of SELECT and ASK. */
export type ResultFormat = "json" | "xml" | "csv" | "tsv";

export interface OpenOptions extends WorkOptions {
  /** The SQLite file, which is made if it is missing. Without one, the knowledge base lives in memory. */
  readonly file?: string | URL;
  /** Takes what `file` holds at that moment, lets go of it, and refuses every change. */
  readonly readOnly?: boolean;
  /** An outside store to reason in: an Oxigraph `Store`, "oxigraph", "sqlite:FILE", "postgres://…" or "https://…". */
  readonly store?:
    string | { query(query: string, options: { results_format: string }): unknown; update(update: string): void };
  /** Where a SPARQL endpoint takes updates, if not at the URL in `store`. */
  readonly updateUrl?: string;
  /** The named graphs to read, in an Oxigraph `Store` or at an endpoint. By default all graphs are read. */
  readonly graphs?: readonly string[];
  readonly reasoning?: Reasoning;
  /** What queries see: the union of all graphs (the default), or SPARQL's separate default graph. */
  readonly defaultGraph?: "union" | "own";
  /** With "unselected", a variable that occurs in one basic graph pattern and nowhere else acts as a blank node. */
  readonly existential?: "blank-nodes" | "unselected";
  /** The seconds that `auto` may search, for a model after each change and for each pattern of a query. Default: 30. */
  readonly budget?: number;
  /** How many threads may read a large input, the calling one included. Default: one for each core, up to 4. */
  readonly threads?: number;
  /** The URL prefixes that SPARQL's LOAD may fetch. By default there are none. */
  readonly allowLoad?: readonly string[];
  /** The URL prefixes that SPARQL's SERVICE may call. By default there are none. */
  readonly allowService?: readonly string[];
}

export interface LoadOptions extends WorkOptions {
  /** The graph for the triples that the documents put in none. */
  readonly graph?: string | RdfJs.NamedNode;
  /** XML catalogs that locate imports and JSON-LD contexts, as paths or `file:` URLs. */
  readonly catalogs?: readonly (string | URL)[];
  /** Downloads the imports and JSON-LD contexts that no local file stands for. */
  readonly fetchImports?: boolean;
}

export interface LoadTextOptions extends Omit<LoadOptions, "catalogs" | "fetchImports"> {
  /** By default it is told from the text. */
  readonly syntax?: InputSyntax;
  readonly baseIri?: string;
}

export interface ConvertOptions extends Omit<LoadOptions, "graph"> {
  /** Writes the imported ontologies too. By default, imports stay imports. */
  readonly mergeImports?: boolean;
  /** As for `KnowledgeBase.open`. */
  readonly threads?: number;
}

export interface SparqlOptions extends WorkOptions {
  readonly baseIri?: string;
  /** The most memory that evaluation may hold, for sorting, grouping and the like. */
  readonly maxBytes?: number;
}

export interface QueryOptions extends SparqlOptions {
  /** Gives, in place of the certain answers, those that were neither proved nor refuted. */
  readonly possible?: boolean;
}

export interface ExportOptions extends WorkOptions {
  readonly inferredOnly?: boolean;
}

/** One quad or many. An RDF/JS dataset is an iterable. */
export type QuadInput = RdfJs.Quad | Iterable<RdfJs.Quad> | AsyncIterable<RdfJs.Quad> | RdfJs.Stream;

export interface ChangeResult {
  /** Asserted quads that were not there before. Inferences are not counted. */
  readonly inserted: number;
  readonly deleted: number;
  /** That of the knowledge base after the change. */
  readonly completeness: Completeness;
}

export interface Rewriting {
  /** The ontology as rules, one to a line. */
  readonly datalog: string;
  /** The query, if one was given, for a store whose facts are closed under the rules. */
  readonly sparql?: string;
  readonly completeness: Completeness;
}

/** Items that are computed as they are read, from the state in which the call found the knowledge base. Read it once. */
export interface Result<Item, Format> extends AsyncIterable<Item> {
  readonly completeness: Completeness;
  toArray(): Promise<Item[]>;
  /** The text in chunks, for `pipeline` or `Readable.from`. */
  serialise(format: Format): AsyncIterable<string>;
  toText(format: Format): Promise<string>;
}

/** Terms by variable name, without the question mark. An unbound variable is absent. */
export type Solution<Variable extends string = string> = {
  readonly [Name in Variable]?: RdfJs.NamedNode | RdfJs.BlankNode | RdfJs.Literal;
};

export interface SelectResult<Variable extends string = string> extends Result<Solution<Variable>, ResultFormat> {
  readonly kind: "solutions";
  readonly variables: readonly Variable[];
}

/** Its one item is the answer. */
export interface AskResult extends Result<boolean, ResultFormat> {
  readonly kind: "boolean";
  readonly answer: boolean;
}

export interface QuadResult extends Result<RdfJs.Quad, OutputSyntax> {
  readonly kind: "quads";
  /** The quads in an rdf-ext dataset. */
  toDataset(): Promise<RdfJs.DatasetCore>;
}

export type QueryResult = SelectResult | AskResult | QuadResult;

export interface CheckOptions extends WorkOptions {
  /** The seconds that the tableau may take. */
  readonly budget?: number;
}

export interface EntailsOptions extends CheckOptions, Pick<LoadTextOptions, "syntax" | "baseIri"> {}
