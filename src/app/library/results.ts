/** Presents lazily computed results to the library's callers. */
import type * as RdfJs from "@rdfjs/types";
import type { Completeness } from "../../engine/answering/completeness.js";
import type { Quad } from "../../rdf/write/write-rdf.js";
import type { Prefixes } from "../../rdf/prefixes.js";
import { OUTPUT_SYNTAXES } from "../../rdf/write/write-rdf.js";
import type { Results, Row, Solutions, Stream } from "../../sparql/results/results.js";
import { serialise } from "../../sparql/results/serialise.js";
import { ScopsError } from "../../support/errors.js";
import { paced, Pacer, type Task } from "../../support/task.js";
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
  items(): Stream<Item>;
  text(format: Format): Iterable<string>;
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
  function* known(): Task<boolean> {
    yield;
    return answer;
  }
  const result = readableOnce(context, {
    formats: RESULT_FORMATS,
    items: () => [answer],
    text: (format) => serialise({ kind: "boolean", answer: known() }, format, context.prefixes),
  });
  return { kind: "boolean", answer, ...result };
}

export function quadResult(
  quads: Stream<Quad>,
  text: (syntax: Api.OutputSyntax) => Iterable<string>,
  context: ResultContext,
): Api.QuadResult {
  const items = () => mapped(quads, (quad) => context.terms.quad(quad));
  const result = readableOnce(context, { formats: OUTPUT_SYNTAXES, items, text });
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
  function read<Part>(parts: Stream<Part>): AsyncGenerator<Part> {
    if (isRead) throw new ScopsError("a result can be read only once: keep what toArray() gives, or ask again");
    isRead = true;
    return paced(parts, signal);
  }
  function chunks(format: Format): AsyncIterable<string> {
    check("the format", format, oneOf(content.formats));
    return read(content.text(format));
  }
  return {
    completeness,
    [Symbol.asyncIterator]: () => read(content.items()),
    toArray: async () => collect(read(content.items())),
    serialise: chunks,
    toText: async (format) => (await collect(chunks(format))).join(""),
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
