import type * as RdfJs from "@rdfjs/types";
import { type Completeness, completenessOf } from "../engine/answering/completeness.js";
import { exportQuads } from "../engine/answering/export.js";
import { settleAll } from "../engine/answering/knowledge.js";
import type { Consistency, Entailment } from "../engine/checking/check-knowledge.js";
import type { Explanation } from "../engine/explanation/proof.js";
import { listSources, type Source, textSource } from "../rdf/read/inputs.js";
import { iri } from "../rdf/term.js";
import { writeRdf } from "../rdf/write/write-rdf.js";
import { countRows } from "../store/dataset.js";
import { QuadBuffer } from "../store/quad-buffer.js";
import { ScopsError } from "../support/errors.js";
import { withinLimits } from "../support/engine-limits.js";
import { Pacer } from "../support/task.js";
import type { Warning } from "../support/warnings.js";
import { Database } from "./database.js";
import { abortable } from "./library/abortable.js";
import {
  check,
  CHECK_OPTIONS,
  checkOptions,
  checkStoreAddress,
  EXPORT_OPTIONS,
  LOAD_OPTIONS,
  LOAD_TEXT_OPTIONS,
  OPEN_OPTIONS,
  pathOf,
  QUERY_OPTIONS,
  SPARQL_OPTIONS,
  STRING,
  WORK_OPTIONS,
} from "./library/arguments.js";
import { CLASSIFY_OPTIONS, type ClassifyOptions, type Hierarchy, hierarchyOf } from "./library/hierarchy.js";
import { matchQuads, type TripleFilter } from "./library/match-quads.js";
import { forEachItem, itemsOf, noteDeletion, noteInsertion } from "./library/quad-input.js";
import type { Profile } from "./library/profile-types.js";
import { fetchedQuadResult, quadResult, queryResult, type ResultContext } from "./library/results.js";
import { isDefaultGraph, TermBridge } from "./library/term-bridge.js";
import type * as Api from "./library/types.js";
import type { ImportOptions, WorkOptions } from "./options.js";
import type { RemotePolicy } from "./remote/policy.js";
import { parseQueryFor, runParsedQuery } from "./run-query.js";
import { runUpdate } from "./run-update.js";

type Counts = Omit<Api.ChangeResult, "completeness">;

const ANY_TERM = ["NamedNode", "BlankNode", "Literal"];

/**
 * RDF data and an ontology, in memory, in a file or in an outside store, with all that follows from them.
 *
 * Changes take effect one at a time, in the order of the calls, each wholly or not at all. One that would make the
 * knowledge base inconsistent rejects with an `InconsistencyError`.
 */
export class KnowledgeBase {
  readonly #database: Database;
  readonly #remote: RemotePolicy;
  readonly #isReadOnly: boolean;
  readonly #bridge: TermBridge;
  #changes: Promise<unknown> = Promise.resolve();
  #closing: Promise<void> | undefined;

  private constructor(database: Database, remote: RemotePolicy, isReadOnly: boolean) {
    if (!(database instanceof Database)) throw new TypeError("use `await KnowledgeBase.open()` and not `new`");
    this.#database = database;
    this.#remote = remote;
    this.#isReadOnly = isReadOnly;
    this.#bridge = new TermBridge(database.terms.dictionary);
  }

  static async open(options: Api.OpenOptions = {}): Promise<KnowledgeBase> {
    checkOptions(options, OPEN_OPTIONS);
    const { readOnly = false, allowLoad = [], allowService = [] } = options;
    const file = options.file === undefined ? undefined : pathOf("file", options.file);
    if (readOnly && file === undefined) throw new TypeError("readOnly needs a file");
    const remote = { allowLoad: [...allowLoad], allowService: [...allowService] };
    checkStoreAddress(options);
    const database = await withinLimits(() => Database.open({ ...options, file }));
    await database.outside?.refresh(options).catch(async (error: unknown) => {
      await database.close();
      throw error;
    });
    return new KnowledgeBase(database, remote, readOnly);
  }

  /** The gaps that every result has. A query can have further ones of its own. */
  get completeness(): Completeness {
    this.#checkOpen();
    return completenessOf(this.#database.gaps);
  }

  /** The oddities in the ontology, and in the documents read since opening. */
  get warnings(): Warning[] {
    this.#checkOpen();
    return structuredClone(this.#database.warnings);
  }

  /** Adds files, and the RDF and OWL files in folders, as one change. */
  async load(
    paths: string | URL | readonly (string | URL)[],
    options: Api.LoadOptions = {},
  ): Promise<Api.ChangeResult> {
    checkOptions(options, LOAD_OPTIONS);
    const inputs = [paths].flat().map((path) => pathOf("each input", path));
    const catalogs = options.catalogs?.map((path) => pathOf("each catalog", path));
    const reach = { catalogs, fetchImports: options.fetchImports };
    return this.#change(options, async () => this.#load(await listSources(inputs), options, reach));
  }

  /** Adds a document. */
  async loadText(text: string, options: Api.LoadTextOptions = {}): Promise<Api.ChangeResult> {
    check("the text", text, STRING);
    checkOptions(options, LOAD_TEXT_OPTIONS);
    const { syntax, baseIri } = options;
    return this.#change(options, () => this.#load([textSource(text, { syntax, baseIri })], options));
  }

  /** Asserts quads, as one change. */
  async add(quads: Api.QuadInput, options: WorkOptions = {}): Promise<Api.ChangeResult> {
    return this.#changeQuads("add", quads, options);
  }

  /** Retracts asserted quads, as one change. What still follows from the rest stays inferred. */
  async delete(quads: Api.QuadInput, options: WorkOptions = {}): Promise<Api.ChangeResult> {
    return this.#changeQuads("remove", quads, options);
  }

  /** Runs a SPARQL Update request, as one change. */
  async update(sparql: string, options: Api.SparqlOptions = {}): Promise<Api.ChangeResult> {
    check("the update", sparql, STRING);
    checkOptions(options, SPARQL_OPTIONS);
    return this.#change(options, () => runUpdate(this.#database, sparql, { ...options, remote: this.#remote }));
  }

  /** Reasons again over an outside store, whose triples have changed. */
  async refresh(options: WorkOptions = {}): Promise<Api.ChangeResult> {
    checkOptions(options, WORK_OPTIONS);
    const { outside } = this.#database;
    if (outside === undefined) throw new ScopsError("only a knowledge base over an outside store needs refreshing");
    return this.#change(options, () => this.#counting(() => outside.refresh(options)));
  }

  /** Answers a SPARQL query of any form. The result's `kind` tells which. */
  query(sparql: string, options: Api.QueryOptions = {}): Promise<Api.QueryResult> {
    return this.#query(sparql, options, ["select", "ask", "construct", "describe"]);
  }

  /** Answers a SELECT query. The type argument may name its variables. */
  select<Variable extends string = string>(
    sparql: string,
    options: Api.QueryOptions = {},
  ): Promise<Api.SelectResult<Variable>> {
    return this.#query(sparql, options, ["select"]) as Promise<Api.SelectResult<Variable>>;
  }

  /** Answers an ASK query. */
  ask(sparql: string, options: Api.QueryOptions = {}): Promise<Api.AskResult> {
    return this.#query(sparql, options, ["ask"]) as Promise<Api.AskResult>;
  }

  /** Answers a CONSTRUCT or DESCRIBE query. */
  construct(sparql: string, options: Api.QueryOptions = {}): Promise<Api.QuadResult> {
    return this.#query(sparql, options, ["construct", "describe"]) as Promise<Api.QuadResult>;
  }

  /** The asserted and inferred quads that have the given terms. `null` and `undefined` match any. */
  async match(
    subject?: RdfJs.Term | null,
    predicate?: RdfJs.Term | null,
    object?: RdfJs.Term | null,
    graph?: RdfJs.Term | null,
    options: WorkOptions = {},
  ): Promise<Api.QuadResult> {
    this.#checkOpen();
    checkOptions(options, WORK_OPTIONS);
    const given = (position: "subject" | "predicate" | "object" | "graph", term?: RdfJs.Term | null) =>
      term === undefined || term === null ? undefined : this.#bridge.termFromCaller(position, term, ANY_TERM);
    const filter: TripleFilter = [given("subject", subject), given("predicate", predicate), given("object", object)];
    const name = isDefaultGraph(graph) ? "default" : given("graph", graph);
    const hasBlankNode = [subject, object, graph].some((term) => term?.termType === "BlankNode");
    if (hasBlankNode && this.#database.outside !== undefined) {
      throw new ScopsError("a blank node of an outside store holds only within its result: reach it in one query");
    }
    const { quads, completeness } = await matchQuads(this.#database, filter, name, options.signal);
    const context = this.#resultContext(completeness, options);
    return quadResult(quads, (syntax) => writeRdf(quads, syntax, context.prefixes), context);
  }

  /** All asserted quads, and the inferences in the default graph. A syntax without graphs gets their union. */
  async export(options: Api.ExportOptions = {}): Promise<Api.QuadResult> {
    this.#checkOpen();
    checkOptions(options, EXPORT_OPTIONS);
    const { inferredOnly, signal } = options;
    const { outside } = this.#database;
    if (outside !== undefined) {
      return fetchedQuadResult(outside.exporter(inferredOnly, signal), this.#resultContext(this.completeness, options));
    }
    const { knowledge, terms } = this.#database;
    const quadsFor = (syntax: Api.OutputSyntax) => exportQuads(knowledge, syntax, { inferredOnly });
    const gaps = await new Pacer(options.signal).run(settleAll(knowledge));
    const context = this.#resultContext(completenessOf(gaps), options);
    return quadResult(quadsFor("nquads"), (syntax) => writeRdf(quadsFor(syntax), syntax, terms.prefixes), context);
  }

  /** Whether the data and the ontology have a model. It finds the contradictions that materialising does not. */
  async check(options: Api.CheckOptions = {}): Promise<Consistency> {
    this.#checkOpen();
    checkOptions(options, CHECK_OPTIONS);
    const { consistencyOf } = await import("./check/check-database.js");
    return consistencyOf(this.#database, options);
  }

  /** Whether every axiom of a document follows. Its anonymous individuals are existential. */
  async entails(text: string, options: Api.EntailsOptions = {}): Promise<Entailment> {
    this.#checkOpen();
    check("the text", text, STRING);
    checkOptions(options, { syntax: LOAD_TEXT_OPTIONS.syntax, baseIri: LOAD_TEXT_OPTIONS.baseIri, ...CHECK_OPTIONS });
    const { syntax, baseIri } = options;
    const { entailmentOf } = await import("./check/check-database.js");
    const warnings = this.#database.readWarnings;
    return entailmentOf(this.#database, [textSource(text, { syntax, baseIri })], { ...options, warnings });
  }

  /** Why a triple follows: a fact, or an axiom between two names. It may use the prefixes of the inputs. */
  async explain(triple: string, options: Api.CheckOptions = {}): Promise<Explanation> {
    this.#checkOpen();
    check("the triple", triple, STRING);
    checkOptions(options, CHECK_OPTIONS);
    const { explainFact } = await import("./explain/explain-database.js");
    return explainFact(this.#database, triple, options);
  }

  /** The entailed hierarchy of the classes, or of the properties, whatever the mode of reasoning. */
  async classify(options: ClassifyOptions = {}): Promise<Hierarchy> {
    this.#checkOpen();
    checkOptions(options, CLASSIFY_OPTIONS);
    const { knowledge, timings } = this.#database;
    const { properties, budget = this.#database.budget, signal } = options;
    const { classifyKnowledge } = await import("./classify/classify-knowledge.js");
    return hierarchyOf(await new Pacer(signal).run(classifyKnowledge(knowledge, { properties, budget }, timings)));
  }

  /** The profiles that the ontology is in, and what `auto` can guarantee for it. It derives no facts. */
  async profile(): Promise<Profile> {
    this.#checkOpen();
    const { terms, dataset } = this.#database.knowledge;
    const { profileOf } = await import("./profile.js");
    return withinLimits(() => profileOf(terms, dataset.union).profile);
  }

  /** The ontology as datalog rules and, given a query, SPARQL that another store can run over the materialised facts. */
  async rewrite(sparql?: string, options: Omit<Api.SparqlOptions, "maxBytes"> = {}): Promise<Api.Rewriting> {
    this.#checkOpen();
    if (sparql !== undefined) check("the query", sparql, STRING);
    checkOptions(options, { baseIri: SPARQL_OPTIONS.baseIri, ...WORK_OPTIONS });
    const query = sparql === undefined ? undefined : await parseQueryFor(this.#database, sparql, options);
    const { rewrite } = await import("./rewrite/rewrite.js");
    return (await rewrite(this.#database, query, options)).rewriting;
  }

  /** Waits for the changes under way, and lets go of the file. Results that were already given stay readable. */
  close(): Promise<void> {
    return (this.#closing ??= this.#changes.then(() => this.#database.close()));
  }

  #checkOpen(): void {
    if (this.#closing !== undefined) throw new ScopsError("the knowledge base is closed");
  }

  /** Takes its place in the queue at once, so that nothing overtakes a change that is still finding its files. */
  #change({ signal }: WorkOptions, work: () => Promise<Counts>): Promise<Api.ChangeResult> {
    this.#checkOpen();
    if (this.#isReadOnly) throw new ScopsError("the knowledge base was opened read-only");
    const earlier = this.#changes;
    const change = abortable(earlier, signal).then(async () => {
      const { inserted, deleted } = await withinLimits(work);
      return { inserted, deleted, completeness: completenessOf(this.#database.gaps) };
    });
    this.#changes = Promise.allSettled([earlier, change]).then(() => undefined);
    return change;
  }

  #load(
    sources: readonly Source[],
    { graph, signal, onProgress }: Api.LoadOptions,
    reach?: ImportOptions,
  ): Promise<Counts> {
    const name = graph === undefined ? undefined : iri(typeof graph === "string" ? graph : graph.value);
    return this.#counting(() => this.#database.load(sources, { graph: name, signal, onProgress, reach }));
  }

  #changeQuads(action: "add" | "remove", input: Api.QuadInput, options: WorkOptions): Promise<Api.ChangeResult> {
    checkOptions(options, WORK_OPTIONS);
    const items = itemsOf(input);
    const { terms, defaultGraph } = this.#database;
    const { dictionary } = terms;
    const transaction = () =>
      this.#database.transact(async (draft) => {
        const buffer = new QuadBuffer(dictionary);
        const note = (item: unknown) => {
          const quad = this.#bridge.quadFromCaller(item);
          if (action === "add") noteInsertion(buffer, quad);
          else noteDeletion(buffer, quad, { dictionary, dataset: draft.dataset, defaultGraph });
        };
        await forEachItem(items, note, options.signal);
        draft[action](buffer.take());
      }, options);
    return this.#change(options, () => this.#counting(transaction));
  }

  /** For a change that only inserts or only deletes. */
  async #counting(change: () => Promise<unknown>): Promise<Counts> {
    const before = countQuads(this.#database);
    await change();
    const growth = countQuads(this.#database) - before;
    return { inserted: Math.max(growth, 0), deleted: Math.max(-growth, 0) };
  }

  async #query(sparql: string, options: Api.QueryOptions, forms: readonly string[]): Promise<Api.QueryResult> {
    this.#checkOpen();
    check("the query", sparql, STRING);
    checkOptions(options, QUERY_OPTIONS);
    const query = await parseQueryFor(this.#database, sparql, options);
    if (!forms.includes(query.form)) {
      throw new ScopsError(
        `expected ${forms.join(" or ").toUpperCase()}, but the query is ${query.form.toUpperCase()}`,
      );
    }
    const { results, completeness } = await runParsedQuery(this.#database, query, { ...options, remote: this.#remote });
    return queryResult(results, this.#resultContext(completeness, options));
  }

  #resultContext(completeness: Completeness, { signal }: WorkOptions): ResultContext {
    signal?.throwIfAborted();
    return { completeness, terms: this.#bridge.newResultTerms(), prefixes: this.#database.terms.prefixes, signal };
  }
}

/** An outside store counts a triple once, however many graphs have it. */
function countQuads(database: Database): number {
  if (database.outside !== undefined) return database.tripleCount;
  const { defaultGraph, namedGraphs } = database.knowledge.dataset;
  return countRows(defaultGraph) + countRows(namedGraphs);
}
