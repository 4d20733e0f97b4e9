import { randomUUID } from "node:crypto";
import { readJsonResults } from "../../rdf/read/json-results.js";
import { type BlankNode, literal, type Variable } from "../../rdf/term.js";
import type { Row } from "../../sparql/results/results.js";
import type { Task } from "../../support/task.js";

/** Reads SPARQL results in JSON, or returns nothing if they are not that. Their blank nodes equal no others. */
export function readServiceResults(json: string, variables: readonly Variable[]): Task<Row[] | undefined> {
  const scope = randomUUID();
  const blankNode = (label: string): BlankNode => `_:r${scope}-${Buffer.from(label).toString("hex")}`;
  return readJsonResults(json, variables, { blankNode, typedLiteral: literal });
}
