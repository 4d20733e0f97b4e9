import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { onTestFinished } from "vitest";
import { Database } from "../../src/app/database.js";
import { readQuads } from "../../src/app/read-quads.js";
import { exportQuads } from "../../src/engine/answering/export.js";
import { textSource } from "../../src/rdf/read/inputs.js";
import { EX, PREFIXES } from "./triples.js";

/** A database that is closed when the test ends, if not before. */
export async function open(options) {
  const database = await Database.open(options);
  onTestFinished(() => database.close());
  return database;
}

/** One transaction, given in TriG. */
export function change(database, { add = "", remove = "" }, options = {}) {
  const quadsOf = (trig: string) => {
    const source = textSource(`${PREFIXES}\n${trig}`, { name: "change.trig", baseIri: EX });
    return readQuads([source], database.terms, database.readWarnings, {});
  };
  return database.transact(async (draft) => {
    draft.remove(await quadsOf(remove));
    draft.add(await quadsOf(add));
  }, options);
}

export async function store(file: string, trig: string, reasoning?) {
  const database = await Database.open({ file, reasoning, create: "on-commit" });
  await change(database, { add: trig }).finally(() => database.close());
}

/** The asserted quads and the inferred triples, abbreviated and sorted. */
export function everything({ knowledge, terms }, { inferredOnly = false } = {}) {
  const quads = [...exportQuads(knowledge, "nquads", { inferredOnly })].filter(Boolean);
  return quads.map((quad) => quad.map((term) => terms.prefixes.abbreviate(term)).join(" ")).sort();
}

export async function storedIn(file: string) {
  return everything(await Database.open({ file, readOnly: true }));
}

/** Each file's name and hash. */
export function filesIn(folder: string) {
  const hashOf = (name: string) =>
    createHash("sha1")
      .update(readFileSync(join(folder, name)))
      .digest("hex");
  return Object.fromEntries(readdirSync(folder).map((name) => [name, hashOf(name)]));
}

export function withSqlite(file: string, use) {
  const connection = new Sqlite(file);
  try {
    return use(connection);
  } finally {
    connection.close();
  }
}

/** So many triples about subjects that start with `stem`. */
export function bulk(stem: string, count: number) {
  return Array.from({ length: count }, (_, index) => `:${stem}${index} :value ${index} .`).join("\n");
}
