import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import type * as Scops from "scops";
import { BenchError } from "./bench-error.js";

export interface RewritingCase {
  readonly name: string;
  readonly ontology: string;
  readonly sparql: string;
}

/** The namespace for a name that a query has and its ontology does not. */
const UNKNOWN = "urn:unknown:";
const DATALOG_FILE = "queries.txt";

/** The `.owl` files of a folder, with the queries of its `queries.txt`, or else each with all its SPARQL files. */
export async function casesIn(folder: string, convert: typeof Scops.convert): Promise<RewritingCase[]> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new BenchError(`${folder}: no such folder`);
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const withEnding = (ending: RegExp) => files.filter((file) => ending.test(file)).map((file) => join(folder, file));
  const cases: RewritingCase[] = [];
  for (const ontology of withEnding(/\.owl$/)) {
    if (!files.includes(DATALOG_FILE)) {
      cases.push(...sparqlCases(ontology, withEnding(/\.(rq|sparql)$/)));
      continue;
    }
    const { name } = parse(ontology);
    const iris = await irisByLocalName(await convert(ontology, "ntriples"));
    for (const [at, query] of datalogQueriesFor(name, readFileSync(join(folder, DATALOG_FILE), "utf8")).entries()) {
      const sparql = sparqlOf(query, iris);
      const remark = sparql.includes(UNKNOWN) ? " (has an unknown name)" : "";
      cases.push({ name: `${name} q${at + 1}${remark}`, ontology, sparql });
    }
  }
  if (cases.length === 0) throw new BenchError(`${folder}: no .owl file with queries`);
  return cases;
}

export function sparqlCases(ontology: string, queries: readonly string[]): RewritingCase[] {
  return queries.map((file) => ({
    name: `${parse(ontology).name} ${parse(file).name}`,
    ontology,
    sparql: readFileSync(file, "utf8"),
  }));
}

/** A line such as `// U/UX` names the ontologies of the queries below it, which may be commented out. */
export function datalogQueriesFor(ontology: string, text: string): string[] {
  const queries: string[] = [];
  let isConcerned = false;
  for (const line of text.split("\n").map((raw) => raw.replace(/^\/\//, "").trim())) {
    if (/^\w+(\/\w+)*$/.test(line)) isConcerned = line.split("/").includes(ontology);
    else if (isConcerned && line.includes("<-")) queries.push(line);
  }
  return queries;
}

/** From `Q(?0) <- A(?0), r(?0,?1)`. */
export function sparqlOf(query: string, iris: ReadonlyMap<string, string>): string {
  const [head, ...body] = [...query.matchAll(/([\w-]+)\(([^)]*)\)/g)].map(([, name, args]) => ({
    name,
    args: args.split(","),
  }));
  const triples = body.map(({ name, args }) => {
    const iri = iris.get(name) ?? `<${UNKNOWN}${name}>`;
    return args.length === 1 ? `${args[0]} a ${iri}` : `${args[0]} ${iri} ${args[1]}`;
  });
  return `SELECT ${head.args.join(" ")} { ${triples.join(" . ")} }`;
}

async function irisByLocalName(nTriples: AsyncIterable<string>): Promise<Map<string, string>> {
  let text = "";
  for await (const chunk of nTriples) text += chunk;
  const subjects = text.matchAll(/^<[^>]*[#/]([^>#/]+)>/gm);
  return new Map([...subjects].map(([iri, localName]) => [localName, iri]));
}
