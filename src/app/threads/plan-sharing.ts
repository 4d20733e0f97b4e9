/** What workers can do for some sources, as far as the names and sizes of the files tell. */
import type { Source } from "../../rdf/read/inputs.js";
import { type Syntax, syntaxOfEnding } from "../../rdf/read/syntax.js";
import { canBeCut, type Job, weightOf } from "./jobs.js";

export interface WholeFile {
  readonly source: Source;
  readonly job: Job;
  readonly weight: number;
}

export interface SharingPlan {
  /** Those that workers may read whole, in their order. */
  readonly files: readonly WholeFile[];
  /** Whether workers are sure to get work. They may get some in any case, as from a long stream. */
  readonly needsWorkers: boolean;
}

interface KnownFile extends WholeFile {
  readonly syntax: Syntax;
}

/** This bounds the memory of a result that waits to be merged. */
const MAX_FILE_WEIGHT = 2 ** 31;
/** What it takes to open a file and to start a parser. */
const WEIGHT_OF_A_FILE = 1 << 16;
const USUAL_GZIP_RATIO = 10;

export function planSharing(sources: readonly Source[], worthwhileWeight: number): SharingPlan {
  const known = sources.flatMap((source) => knownFile(source) ?? []);
  // A file that is large and can be cut is better shared in pieces.
  const whole = known.filter(({ syntax, weight }) =>
    canBeCut(syntax) ? weight < 2 * worthwhileWeight : syntax === "rdfxml" && weight < MAX_FILE_WEIGHT,
  );
  const files = whole.map((file) => ({ ...file, weight: file.weight + WEIGHT_OF_A_FILE }));
  if (areWorthSharing(files, worthwhileWeight)) return { files, needsWorkers: true };
  return {
    files: [],
    needsWorkers: known.some(({ syntax, weight }) => canBeCut(syntax) && weight >= worthwhileWeight),
  };
}

function knownFile(source: Source): KnownFile | undefined {
  const { path, size } = source;
  const syntax = syntaxOfEnding(source.name);
  if (path === undefined || size === undefined || syntax === undefined) return undefined;
  const weight = weightOf(/\.gz$/i.test(path) ? size * USUAL_GZIP_RATIO : size, syntax);
  return { source, syntax, weight, job: { kind: "file", path, size, syntax: source.syntax } };
}

/** The main thread must have something to read while a worker has the largest. */
function areWorthSharing(files: readonly WholeFile[], worthwhileWeight: number): boolean {
  const total = files.reduce((sum, { weight }) => sum + weight, 0);
  const largest = files.reduce((most, { weight }) => Math.max(most, weight), 0);
  return total - largest >= Math.max(worthwhileWeight, largest / 4);
}
