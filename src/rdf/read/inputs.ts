import { accessSync, type BigIntStats, constants, readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { causeOf, InputError } from "../../support/errors.js";
import { Pacer } from "../../support/task.js";
import { chunksOf } from "./chunks.js";
import { fileChunks } from "./file-chunks.js";
import { SYNTAX_BY_ENDING, syntaxOfEnding, type Syntax } from "./syntax.js";

/** Where a document's bytes come from. */
export interface Source {
  /** For messages. */
  readonly name: string;
  /** For a file, its URL. */
  readonly baseIri: string;
  /** Bytes on disk. */
  readonly size?: number;
  readonly path?: string;
  /** Overrides what the content and the ending suggest. */
  readonly syntax?: Syntax;
  /** A chunk is valid only until the next one is asked for, so that a source can reuse its buffer. */
  open(): AsyncIterable<Uint8Array>;
}

const STANDARD_INPUT = "-";
export const IMPORT_CATALOG = "catalog-v001.xml";
const TEXT_BASE_IRI = "https://scops.invalid/";

/**
 * The documents that the inputs stand for, each once. An input is a file, a folder or `-`. The calls to the system block,
 * since a trip through Node's thread pool for each would take ten times as long.
 */
export async function listSources(inputs: readonly string[]): Promise<Source[]> {
  const sources = new Map<string, Source>();
  const pacer = new Pacer();
  for (const input of inputs) {
    if (input === STANDARD_INPUT) {
      sources.set(STANDARD_INPUT, standardInputSource());
      continue;
    }
    for (const file of filesOf(input)) {
      attempt(file.path, () => accessSync(file.path, constants.R_OK));
      if (pacer.isDue) await pacer.pause();
      if (!sources.has(identityOf(file))) sources.set(identityOf(file), fileSource(file));
    }
  }
  return [...sources.values()];
}

export function textSource(text: string, options: { name?: string; baseIri?: string; syntax?: Syntax } = {}): Source {
  // The byte-order mark overrules an XML encoding declaration, which does not apply to decoded text.
  // UTF-16 keeps a lone surrogate for the decoder to report, where UTF-8 would replace it.
  const bytes = Buffer.from(`\uFEFF${text}`, /\p{Surrogate}/u.test(text) ? "utf16le" : "utf8");
  return {
    name: options.name ?? "text",
    baseIri: options.baseIri ?? TEXT_BASE_IRI,
    syntax: options.syntax,
    open: () => chunksOf(bytes),
  };
}

function standardInputSource(): Source {
  const name = "standard input";
  return {
    name,
    baseIri: pathToFileURL(process.cwd() + sep).href,
    async *open() {
      try {
        yield* process.stdin;
      } catch (error) {
        throw unreadable(name, error);
      }
    },
  };
}

interface Entry {
  readonly path: string;
  readonly stats: BigIntStats;
}

export function fileSource({ path, stats }: Entry): Source {
  return sourceAt(path, stats.isFile() ? Number(stats.size) : undefined);
}

/** Only a regular file has a size. */
export function sourceAt(path: string, size: number | undefined): Source {
  return {
    name: path,
    baseIri: pathToFileURL(path).href,
    size,
    path,
    async *open() {
      try {
        yield* fileChunks(path, size);
      } catch (error) {
        throw unreadable(path, error);
      }
    },
  };
}

function* filesOf(path: string): Generator<Entry> {
  const entry = { path, stats: attempt(path, () => statSync(path, { bigint: true })) };
  let isEmpty = true;
  for (const file of entry.stats.isDirectory() ? documentsIn(entry, new Set()) : [entry]) {
    isEmpty = false;
    yield file;
  }
  if (isEmpty) {
    const endings = [...SYNTAX_BY_ENDING.keys()].join(" ");
    throw new InputError({ file: path }, `this folder has no RDF or OWL files (looked for ${endings})`);
  }
}

function* documentsIn(folder: Entry, visited: Set<string>): Generator<Entry> {
  if (visited.has(identityOf(folder))) return;
  visited.add(identityOf(folder));

  for (const name of attempt(folder.path, () => readdirSync(folder.path)).sort()) {
    if (name.startsWith(".") || name.toLowerCase() === IMPORT_CATALOG) continue;
    const path = join(folder.path, name);
    const isDocument = syntaxOfEnding(name) !== undefined;
    const stats = statsOf(path, isDocument);
    if (stats?.isDirectory()) yield* documentsIn({ path, stats }, visited);
    else if (stats?.isFile() && isDocument) yield { path, stats };
  }
}

/** A broken link matters only if it is named like a document. */
function statsOf(path: string, isDocument: boolean): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const isBrokenLink = code === "ENOENT" || code === "ELOOP";
    if (isBrokenLink && !isDocument) return undefined;
    throw unreadable(path, error);
  }
}

/** The same for all paths to one file. Some file systems have no inode numbers. */
export function identityOf({ path, stats }: Entry): string {
  return stats.ino === 0n ? pathToFileURL(path).href : `${stats.dev}:${stats.ino}`;
}

function attempt<Result>(file: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw unreadable(file, error);
  }
}

function unreadable(file: string, error: unknown): InputError {
  const hint = /^https?:\/\//i.test(file) ? " (inputs are local files: download it first)" : "";
  return new InputError({ file }, `cannot be read: ${causeOf(error)}${hint}`);
}
