import {
  chmodSync,
  constants,
  createWriteStream,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { access, realpath, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Gap } from "../../engine/answering/completeness.js";
import type { Source } from "../../rdf/read/inputs.js";
import { causeOf, isSystemError, ScopsError } from "../../support/errors.js";
import { paced } from "../../support/task.js";

/** With room for several chunks, the next ones are computed while one is written. */
const BYTES_AHEAD_OF_DISK = 1 << 20;

/** Fails now, not after the work, if the file cannot be made. */
export async function checkWritable(path: string | undefined): Promise<void> {
  if (path === undefined) return;
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new ScopsError(`${path}: cannot be written: it is a folder`);
  await access(existing === undefined ? dirname(path) : path, constants.W_OK).catch(failToWrite(path));
}

/** A slip of the hand must not replace a store with results. */
export async function checkNotStore(path: string | undefined, store: string | undefined): Promise<void> {
  if (path === undefined || store === undefined) return;
  if (await isSameFile(path, store)) throw new ScopsError(`${path}: cannot be written: it is the store`);
}

/** A result may replace one of its inputs only if it lacks nothing that they say. */
export async function checkNothingLost(
  path: string | undefined,
  sources: readonly Source[],
  gaps: readonly Gap[],
): Promise<void> {
  const loss = gaps.find(({ kind }) => kind === "not-understood");
  if (path === undefined || loss === undefined) return;
  for (const source of sources) {
    if (source.path === undefined || !(await isSameFile(path, source.path))) continue;
    throw new ScopsError(
      `${path}: cannot be written: it is an input, and a part of the inputs would be lost: ${loss.reason}`,
    );
  }
}

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [first, second] = await Promise.all(paths.map((path) => realpath(path).catch(() => resolve(path))));
  return first === second;
}

/** Writes to a file, gzipped if it ends in .gz, or else to standard output. */
export async function writeOutput(
  chunks: Iterable<string> | AsyncIterable<string>,
  path: string | undefined,
): Promise<void> {
  const text = Readable.from(Symbol.asyncIterator in chunks ? chunks : paced(chunks), { objectMode: false });
  try {
    await (path === undefined ? pipeline(text, process.stdout, { end: false }) : writeFile(text, path));
  } catch (error) {
    // A reader that has seen enough, such as `head`, is no failure.
    if (!isSystemError(error) || error.code !== "EPIPE") failToWrite(path ?? "standard output")(error);
  }
}

export function writeJson(value: object, path: string | undefined): Promise<void> {
  return writeOutput([`${JSON.stringify(value, undefined, 2)}\n`], path);
}

/**
 * A regular file is replaced only once its successor is whole. Devices and pipes are written directly. The short calls
 * block, since the command has nothing else to do and a trip through Node's thread pool takes longer.
 */
async function writeFile(text: Readable, path: string): Promise<void> {
  function write(target: string): Promise<void> {
    const file = createWriteStream(target, { highWaterMark: BYTES_AHEAD_OF_DISK });
    return /\.gz$/i.test(path) ? pipeline(text, createGzip(), file) : pipeline(text, file);
  }
  const existing = existsSync(path) ? statSync(path) : undefined;
  if (existing !== undefined && (!existing.isFile() || path.startsWith("/dev/"))) return write(path);

  const target = existing === undefined ? path : realpathSync.native(path);
  const partial = `${target}.${process.pid}.partial`;
  try {
    await write(partial);
    if (existing !== undefined) chmodSync(partial, existing.mode);
    renameSync(partial, target);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

export function failToWrite(path: string): (error: unknown) => never {
  return (error) => {
    throw isSystemError(error) ? new ScopsError(`${path}: cannot be written: ${causeOf(error)}`) : error;
  };
}
