import { createHash } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { mkdir, readdir, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { generateUniversities } from "../campus/generator.js";
import { BenchError } from "./bench-error.js";
import { projectPath } from "./project.js";

export interface Workload {
  readonly description: string;
  readonly ontology: string;
  /** Uncompressed N-Triples, unless the benchmark is beyond Horn. */
  readonly data: string;
  readonly queries: readonly string[];
  /** The ontology as datalog, for gringo. */
  readonly rules: string | undefined;
}

export async function generatedWorkload(universities: number, seed: number): Promise<Workload> {
  const data = projectPath("bench", "data", `campus-${universities}-${fingerprint(seed)}.nt`);
  if (!existsSync(data)) {
    // An interrupted run must not leave a short file under the cached name.
    const partial = `${data}.${process.pid}.partial`;
    await mkdir(dirname(data), { recursive: true });
    await pipeline(generateUniversities(universities, seed), createWriteStream(partial));
    await rename(partial, data);
  }
  return {
    description: `${universities} generated ${universities === 1 ? "university" : "universities"}, seed ${seed}`,
    ontology: projectPath("bench", "campus", "ontology.ttl"),
    data,
    queries: await findQueries([projectPath("bench", "campus", "queries")]),
    rules: projectPath("bench", "campus", "rules.lp"),
  };
}

/** A digest of the first university, so that a change to the seed or to the generator misses the cache. */
function fingerprint(seed: number): string {
  const hash = createHash("sha256");
  for (const text of generateUniversities(1, seed)) hash.update(text);
  return hash.digest("hex").slice(0, 8);
}

/** `files.queries` may name directories. */
export async function fileWorkload(files: Omit<Workload, "description">): Promise<Workload> {
  for (const path of [files.ontology, files.data, ...files.queries, files.rules]) {
    if (path !== undefined && !existsSync(path)) throw new BenchError(`${path}: no such file`);
  }
  return {
    ...files,
    description: `${basename(files.data)} with ${basename(files.ontology)}`,
    queries: await findQueries(files.queries),
  };
}

/** Gzipped data is unzipped into `scratch`. */
export async function withPlainTriples(workload: Workload, scratch: string): Promise<Workload> {
  const { data } = workload;
  if (!/\.nt(\.gz)?$/.test(data)) {
    throw new BenchError(`${data}: the data must be N-Triples, in a file that ends in .nt or .nt.gz`);
  }
  return data.endsWith(".gz") ? { ...workload, data: await unzip(data, scratch) } : workload;
}

async function unzip(file: string, directory: string): Promise<string> {
  const target = join(directory, basename(file, ".gz"));
  try {
    await pipeline(createReadStream(file), createGunzip(), createWriteStream(target));
  } catch (error) {
    throw BenchError.inFile(file, error);
  }
  return target;
}

async function findQueries(paths: readonly string[]): Promise<string[]> {
  const queries: string[] = [];
  for (const path of paths) {
    if (!(await stat(path)).isDirectory()) {
      queries.push(path);
      continue;
    }
    const names = (await readdir(path)).filter((name) => name.endsWith(".rq")).sort();
    if (names.length === 0) throw new BenchError(`${path}: no .rq files in this directory`);
    queries.push(...names.map((name) => join(path, name)));
  }
  return queries;
}
