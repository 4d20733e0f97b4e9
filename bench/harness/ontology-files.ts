import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { BenchError } from "./bench-error.js";

const ONTOLOGY_FILE = /\.(owl|owx|ofn|omn|rdf|ttl|xml)$/;

/** The file, or the ontologies in the folder. */
export function ontologiesAt(path: string): string[] {
  if (!existsSync(path)) throw new BenchError(`${path}: no such file`);
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => ONTOLOGY_FILE.test(name));
  if (names.length === 0) throw new BenchError(`${path}: no ontologies in this directory`);
  return names.sort().map((name) => join(path, name));
}
