/** Presents lazily computed results to the library's callers. */
import type * as RdfJs from "@rdfjs/types";
import type { Completeness } from "../../engine/answering/completeness.js";
import type { Quad } from "../../rdf/write/write-rdf.js";
import type { Prefixes } from "../../rdf/prefixes.js";
import { OUTPUT_SYNTAXES, writeRdfBatches } from "../../rdf/write/write-rdf.js";
import { knownAnswer, type Results, type Row, type Solutions, type Stream } from "../../sparql/results/results.js";
import { serialise } from "../../sparql/results/serialise.js";
import { ScopsError } from "../../support/errors.js";
import { withinLimits } from "../../support/engine-limits.js";
import { paced, Pacer } from "../../support/task.js";
import { check, oneOf } from "./arguments.js";
import type { ResultTerms } from "./term-bridge.js";
import type * as Api from "./types.js";

export interface ResultContext {
  readonly completeness: Completeness;
  readonly terms: ResultTerms;
  readonly prefixes: Prefixes;
  readonly signal?: AbortSignal;
}

/** The ways to read a result. Both may draw on one evaluation, so only one of them is called, once. */
interface Content<Item, Format> {
  readonly formats: readonly Format[];
  items(): Stream<Item> | AsyncIterable<Item>;
  text(format: Format): Iterable<string> | AsyncIterable<string>;
}

const RESULT_FORMATS: readonly Api.ResultFormat[] = ["json", "xml", "csv", "tsv"];

export async function queryResult(results: Results, context: ResultContext): Promise<Api.QueryResult> {
  switch (results.kind) {
    case "solutions":
      return selectResult(results, context);
    case "boolean":
      return askResult(await new Pacer(context.signal).run(results.answer), context);
    case "graph":
      return quadResult(results.triples, (syntax) => serialise(results, syntax, context.prefixes), context);
  }
}

function selectResult(solutions: Solutions, context: ResultContext): Api.SelectResult {
  const { variables, rows } = solutions;
  function solutionOf(row: Row): Api.Solution {
    // Without a prototype, a variable may be called `constructor` or `__proto__`.
    const solution = Object.create(null) as Record<string, Api.Solution[string]>;
    for (const [column, term] of row.entries()) {
      if (term !== undefined) solution[variables[column]] = context.terms.term(term);
    }
    return solution;
  }
  const result = readableOnce(context, {
    formats: RESULT_FORMATS,
    items: () => mapped(rows, solutionOf),
    text: (format) => serialise(solutions, format, context.prefixes),
  });
  return { kind: "solutions", variables: [...variables], ...result };
}

function askResult(answer: boolean, context: ResultContext): Api.AskResult {
  const result = readableOnce(context, {
    formats: RESULT_FORMATS,
    items: () => [answer],
    text: (format) => serialise({ kind: "boolean", answer: knownAnswer(answer) }, format, context.prefixes),
  });
  return { kind: "boolean", answer, ...result };
}

export function quadResult(
  quads: Stream<Quad>,
  text: (syntax: Api.OutputSyntax) => Iterable<string>,
  context: ResultContext,
): Api.QuadResult {
  const items = () => mapped(quads, (quad) => context.terms.quad(quad));
  return withDataset(readableOnce(context, { formats: OUTPUT_SYNTAXES, items, text }));
}

/** For quads that are fetched as they are read. */
export function fetchedQuadResult(
  batchesFor: (syntax: Api.OutputSyntax) => AsyncIterable<readonly Quad[]>,
  context: ResultContext,
): Api.QuadResult {
  async function* items(): AsyncIterable<RdfJs.Quad> {
    for await (const quads of batchesFor("nquads")) yield* quads.map((quad) => context.terms.quad(quad));
  }
  const text = (syntax: Api.OutputSyntax) => writeRdfBatches(batchesFor(syntax), syntax, context.prefixes);
  return withDataset(readableOnce(context, { formats: OUTPUT_SYNTAXES, items, text }));
}

function withDataset(result: Api.Result<RdfJs.Quad, Api.OutputSyntax>): Api.QuadResult {
  async function toDataset(): Promise<RdfJs.DatasetCore> {
    const { default: Dataset } = await import("rdf-ext/lib/Dataset.js");
    const dataset: RdfJs.DatasetCore = new Dataset();
    for await (const quad of result) dataset.add(quad);
    return dataset;
  }
  return { kind: "quads", ...result, toDataset };
}

function readableOnce<Item, Format extends string>(
  { completeness, signal }: ResultContext,
  content: Content<Item, Format>,
): Api.Result<Item, Format> {
  let isRead = false;
  function read<Part>(parts: Stream<Part> | AsyncIterable<Part>): AsyncIterable<Part> {
    if (isRead) throw new ScopsError("a result can be read only once: keep what toArray() gives, or ask again");
    isRead = true;
    return Symbol.asyncIterator in parts ? parts : paced(parts, signal);
  }
  function chunks(format: Format): AsyncIterable<string> {
    check("the format", format, oneOf(content.formats));
    return read(content.text(format));
  }
  return {
    completeness,
    [Symbol.asyncIterator]: () => read(content.items())[Symbol.asyncIterator](),
    toArray: async () => collect(read(content.items())),
    serialise: chunks,
    toText: (format) => withinLimits(async () => (await collect(chunks(format))).join("")),
  };
}

async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

function* mapped<From, To>(items: Stream<From>, convert: (item: From) => To): Stream<To> {
  for (const item of items) yield item === undefined ? undefined : convert(item);
}
