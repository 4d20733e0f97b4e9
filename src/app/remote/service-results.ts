import { randomUUID } from "node:crypto";
import { iri, languageLiteral, literal, type RdfTerm, type Variable } from "../../rdf/term.js";
import type { Row } from "../../sparql/results/results.js";
import type { Task } from "../../support/task.js";

const LANGUAGE_TAG = /^[a-z]+(-[a-z0-9]+)*$/i;

/** Reads SPARQL results in JSON, or returns nothing if they are not that. Their blank nodes equal no others. */
export function* readServiceResults(json: string, variables: readonly Variable[]): Task<Row[] | undefined> {
  const bindings = member(member(parseJson(json), "results"), "bindings");
  if (!Array.isArray(bindings)) return undefined;
  const scope = randomUUID();
  const rows: Row[] = [];
  for (const binding of bindings) {
    const cells = variables.map((variable) => member(binding, variable.slice(1)));
    const row = cells.map((cell) => termOf(cell, scope));
    if (row.some((term, column) => term === undefined && cells[column] !== undefined)) return undefined;
    rows.push(row);
    yield;
  }
  return rows;
}

function termOf(cell: unknown, scope: string): RdfTerm | undefined {
  const [type, value, language, datatype] = ["type", "value", "xml:lang", "datatype"].map((key) => member(cell, key));
  if (typeof value !== "string" || !value.isWellFormed()) return undefined;
  if (type === "uri") return iri(value);
  if (type === "bnode") return `_:r${scope}-${Buffer.from(value).toString("hex")}`;
  if (type !== "literal" && type !== "typed-literal") return undefined;
  if (typeof language === "string" && language !== "") {
    return LANGUAGE_TAG.test(language) ? languageLiteral(value, language) : undefined;
  }
  return typeof datatype === "string" ? literal(value, iri(datatype)) : literal(value);
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function member(value: unknown, key: string): unknown {
  const has = typeof value === "object" && value !== null && Object.hasOwn(value, key);
  return has ? (value as Record<string, unknown>)[key] : undefined;
}
