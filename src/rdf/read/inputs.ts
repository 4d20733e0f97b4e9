import { constants, type BigIntStats } from "node:fs";
import { access, open, readdir, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { causeOf, InputError } from "../../support/errors.js";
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

const READ_BUFFER_BYTES = 1 << 20;
const SMALL_READ_BUFFER_BYTES = 1 << 16;
const STANDARD_INPUT = "-";
export const IMPORT_CATALOG = "catalog-v001.xml";
const TEXT_BASE_IRI = "https://scops.invalid/";

/** The documents that the inputs stand for, each once. An input is a file, a folder or `-`. */
export async function listSources(inputs: readonly string[]): Promise<Source[]> {
  const sources = new Map<string, Source>();
  for (const input of inputs) {
    if (input === STANDARD_INPUT) {
      sources.set(STANDARD_INPUT, standardInputSource());
      continue;
    }
    for (const file of await filesOf(input)) {
      await access(file.path, constants.R_OK).catch(failToRead(file.path));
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
    // eslint-disable-next-line @typescript-eslint/require-await
    async *open() {
      for (let at = 0; at < bytes.length; at += READ_BUFFER_BYTES) yield bytes.subarray(at, at + READ_BUFFER_BYTES);
    },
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
        failToRead(name)(error);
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
  const isSmall = size !== undefined && size < READ_BUFFER_BYTES;
  return {
    name: path,
    baseIri: pathToFileURL(path).href,
    size,
    path,
    open: () => readChunks(path, isSmall ? SMALL_READ_BUFFER_BYTES : READ_BUFFER_BYTES),
  };
}

/** Two buffers take turns, so that one is filled while the other is parsed. */
async function* readChunks(path: string, bufferBytes: number): AsyncGenerator<Uint8Array> {
  const file = await open(path).catch(failToRead(path));
  try {
    // Reading ahead in a pipe could block for ever, and keep an error from being reported.
    const readsAhead = (await file.stat()).isFile();
    let spare = Buffer.allocUnsafeSlow(bufferBytes);
    let reading = file.read(Buffer.allocUnsafeSlow(bufferBytes), 0, bufferBytes, null);
    for (;;) {
      const { buffer, bytesRead } = await reading.catch(failToRead(path));
      if (bytesRead === 0) return;
      if (!readsAhead) yield buffer.subarray(0, bytesRead);
      reading = file.read(spare, 0, bufferBytes, null);
      // A failure is reported when the chunk is awaited, and is not an unhandled rejection until then.
      reading.catch(() => undefined);
      if (readsAhead) yield buffer.subarray(0, bytesRead);
      spare = buffer;
    }
  } finally {
    await file.close();
  }
}

async function filesOf(path: string): Promise<Entry[]> {
  const entry = { path, stats: await stat(path, { bigint: true }).catch(failToRead(path)) };
  if (!entry.stats.isDirectory()) return [entry];

  const files: Entry[] = [];
  await collectFiles(entry, files, new Set());
  if (files.length === 0) {
    const endings = [...SYNTAX_BY_ENDING.keys()].join(" ");
    throw new InputError({ file: path }, `this folder has no RDF or OWL files (looked for ${endings})`);
  }
  return files;
}

async function collectFiles(folder: Entry, files: Entry[], visited: Set<string>): Promise<void> {
  if (visited.has(identityOf(folder))) return;
  visited.add(identityOf(folder));

  const names = await readdir(folder.path).catch(failToRead(folder.path));
  for (const name of names.sort()) {
    if (name.startsWith(".") || name.toLowerCase() === IMPORT_CATALOG) continue;
    const path = join(folder.path, name);
    const isDocument = syntaxOfEnding(name) !== undefined;
    // A broken link matters only if it is named like a document.
    const stats = await stat(path, { bigint: true }).catch((error: NodeJS.ErrnoException) => {
      const isBrokenLink = error.code === "ENOENT" || error.code === "ELOOP";
      return isBrokenLink && !isDocument ? undefined : failToRead(path)(error);
    });
    if (stats?.isDirectory()) await collectFiles({ path, stats }, files, visited);
    else if (stats?.isFile() && isDocument) files.push({ path, stats });
  }
}

/** The same for all paths to one file. Some file systems have no inode numbers. */
export function identityOf({ path, stats }: Entry): string {
  return stats.ino === 0n ? pathToFileURL(path).href : `${stats.dev}:${stats.ino}`;
}

function failToRead(file: string): (error: unknown) => never {
  return (error) => {
    const hint = /^https?:\/\//i.test(file) ? " (inputs are local files: download it first)" : "";
    throw new InputError({ file }, `cannot be read: ${causeOf(error)}${hint}`);
  };
}
