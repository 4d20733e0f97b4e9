/**
 * The SPARQL 1.1 Graph Store HTTP Protocol, on asserted triples. `?default` is the default graph's own triples and
 * never the union, so PUT and DELETE remove just what GET shows.
 */
import { randomUUID } from "node:crypto";
import type { Quad } from "../../rdf/write/write-rdf.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import { type Iri, iri, iriText, type RdfTerm, type Resource } from "../../rdf/term.js";
import { writeRdf } from "../../rdf/write/write-rdf.js";
import { NO_QUADS, quadsOfGraph } from "../../sparql/update/graphs.js";
import { type Dataset, rowsOf } from "../../store/dataset.js";
import type { Dictionary } from "../../store/dictionary.js";
import type { Quads } from "../../store/quad-buffer.js";
import type { Database } from "../database.js";
import { readQuads } from "../read-quads.js";
import type { Exchange } from "./exchange.js";
import { HttpError } from "./http-error.js";
import { DATASET_FORMATS, GRAPH_FORMATS, negotiate, parseContentType, rdfSyntaxOf } from "./media-types.js";
import type { Route, Service } from "./route.js";
import { readUploads } from "./uploads.js";

export const STORE_PATH = "/store";

/** A named graph, the default graph, or the graph store as a whole. */
type Target = Iri | "default" | "store";

export const STORE_ROUTE: Route = { GET: get, PUT: put, POST: post, DELETE: remove };

function get(exchange: Exchange, { database, slots }: Service): Promise<void> {
  const target = targetOf(exchange);
  const formats = target === "store" ? DATASET_FORMATS : GRAPH_FORMATS;
  const { format, mediaType } = negotiate(formats, exchange.request.headers.accept, exchange.requestedFormats);
  return slots.run(exchange.signal, () => {
    const { dataset, terms } = database.knowledge;
    const quads = existingQuads(target, dataset, terms.dictionary);
    return exchange.stream(writeRdf(spell(quads, terms.dictionary, target), format, terms.prefixes), mediaType);
  });
}

async function put(exchange: Exchange, { database }: Service): Promise<void> {
  exchange.authoriseWrite();
  const isCreated = await upload(exchange, database, oneGraphOf(exchange), "replace");
  exchange.sendStatus(isCreated ? 201 : 204);
}

/** Triples that are posted to the store itself become a new graph. Quads go where they say. */
async function post(exchange: Exchange, { database }: Service): Promise<void> {
  exchange.authoriseWrite();
  const target = targetOf(exchange);
  const syntax = rdfSyntaxOf(parseContentType(exchange.request.headers["content-type"]).mediaType);
  const isForNewGraph = target === "store" && !DATASET_FORMATS.some((format) => format === syntax);
  const location = isForNewGraph ? `${exchange.origin}${STORE_PATH}/${randomUUID()}` : undefined;
  const isCreated = await upload(exchange, database, location === undefined ? target : iri(location), "merge");
  exchange.sendStatus(isCreated ? 201 : 204, isCreated && location !== undefined ? { Location: location } : {});
}

async function remove(exchange: Exchange, { database }: Service): Promise<void> {
  exchange.authoriseWrite();
  const target = oneGraphOf(exchange);
  await database.transact(
    (draft) => Promise.resolve(draft.remove(existingQuads(target, draft.dataset, draft.terms.dictionary))),
    { signal: exchange.signal },
  );
  exchange.sendStatus(204);
}

/** Tells whether a named graph has come to exist. */
async function upload(exchange: Exchange, database: Database, target: Target, mode: "replace" | "merge") {
  const { signal, origin } = exchange;
  const graph = isNamed(target) ? target : undefined;
  const sources = await readUploads(exchange, graph === undefined ? origin + STORE_PATH : iriText(graph));
  return database.transact(
    async (draft) => {
      const { dictionary } = draft.terms;
      const quads = await readQuads(sources, draft.terms, database.readWarnings, {
        signal,
        graph,
        into: draft.dataset,
        threads: database.threads,
      });
      if (!fitsIn(target, quads, dictionary)) {
        throw new HttpError(400, `the body names other graphs: POST it to ${STORE_PATH} as N-Quads or TriG`);
      }
      const needsOld = mode === "replace" || graph !== undefined;
      const old = needsOld ? quadsOf(target, draft.dataset, dictionary) : NO_QUADS;
      if (mode === "replace") draft.remove(old);
      draft.add(quads);
      return graph !== undefined && old.namedGraphs.size === 0 && quads.namedGraphs.size > 0;
    },
    { signal },
  );
}

function targetOf({ path, parameters, origin }: Exchange): Target {
  const targets: Target[] = parameters.iris("graph");
  if (parameters.all("graph").includes("")) throw new HttpError(400, "graph must be an absolute IRI");
  if (parameters.has("default")) targets.push("default");
  if (path.length > `${STORE_PATH}/`.length) targets.push(iri(origin + path));
  if (targets.length > 1) throw new HttpError(400, "a request must name one graph, not several");
  return targets[0] ?? "store";
}

/** A forgotten or misspelt parameter must not empty the store. */
function oneGraphOf(exchange: Exchange): Target {
  const target = targetOf(exchange);
  if (target === "store") throw new HttpError(400, "name the graph, with ?graph=IRI or ?default");
  return target;
}

function isNamed(target: Target): target is Iri {
  return target !== "default" && target !== "store";
}

function quadsOf(target: Target, dataset: Dataset, dictionary: Dictionary): Quads {
  if (target === "store") {
    return { defaultGraph: rowsOf(dataset.defaultGraph), namedGraphs: rowsOf(dataset.namedGraphs) };
  }
  if (target === "default") return quadsOfGraph(dataset, NO_TERM);
  const graph = dictionary.find(target);
  return graph === NO_TERM ? NO_QUADS : quadsOfGraph(dataset, graph);
}

/** A named graph exists as long as it has a triple. */
function existingQuads(target: Target, dataset: Dataset, dictionary: Dictionary): Quads {
  const quads = quadsOf(target, dataset, dictionary);
  if (isNamed(target) && quads.namedGraphs.size === 0) throw new HttpError(404, `there is no graph ${target}`);
  return quads;
}

function fitsIn(target: Target, { namedGraphs }: Quads, dictionary: Dictionary): boolean {
  if (!isNamed(target)) return target === "store" || namedGraphs.size === 0;
  const graph = dictionary.find(target);
  return [...namedGraphs.values()].every(({ cells }) => cells.every((id, at) => at % 3 !== 2 || id === graph));
}

/** The quads as terms. Only those of the whole store keep their graphs. */
function* spell(quads: Quads, dictionary: Dictionary, target: Target): Iterable<Quad> {
  for (const [predicateId, { cells, arity }] of [...quads.defaultGraph, ...quads.namedGraphs]) {
    const predicate = dictionary.term(predicateId) as Iri;
    const hasGraph = target === "store" && arity === 3;
    for (let at = 0; at < cells.length; at += arity) {
      const graph = hasGraph ? (dictionary.term(cells[at + 2]) as Resource) : undefined;
      yield [dictionary.term(cells[at]) as Resource, predicate, dictionary.term(cells[at + 1]) as RdfTerm, graph];
    }
  }
}
