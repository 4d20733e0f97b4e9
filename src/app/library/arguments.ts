/** Checks on what callers pass, since plain JavaScript has no compiler to make them. A mistake is a TypeError. */
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { ABSOLUTE_IRI } from "../../rdf/prefixes.js";
import { truncated, withoutPasswords } from "../../support/text.js";
import {
  EXISTENTIAL_MODES,
  isThreadCount,
  NORMALISATIONS,
  REASONING_MODES,
  THREAD_COUNT,
  type WorkOptions,
} from "../options.js";
import { flawOf } from "../outside/store-address.js";
import type { MinimiseOptions } from "./minimise-types.js";
import type { RepairOptions } from "./repair-types.js";
import type { TransformOptions } from "./transform-types.js";
import type {
  CheckOptions,
  ConvertOptions,
  ExportOptions,
  InputSyntax,
  LoadOptions,
  LoadTextOptions,
  OpenOptions,
  QueryOptions,
  SparqlOptions,
} from "./types.js";

export interface Expectation {
  readonly description: string;
  accepts(value: unknown): boolean;
}

type Expectations<Options> = Readonly<Record<keyof Options, Expectation>>;

const CHARACTERS_SHOWN = 100;

export function mistake(name: string, expected: string, value: unknown): TypeError {
  const shown = truncated(
    withoutPasswords(inspect(value instanceof URL ? value.href : value, { depth: 1, breakLength: Infinity })),
    CHARACTERS_SHOWN,
  );
  return new TypeError(`${name} must be ${expected}, but got ${shown}`);
}

export function check(name: string, value: unknown, expectation: Expectation): void {
  if (!expectation.accepts(value)) throw mistake(name, expectation.description, value);
}

/** An unknown option is refused, because a misspelt `readOnly` or `graph` would do harm in silence. */
export function checkOptions(options: unknown, expectations: Readonly<Record<string, Expectation>>): void {
  const names = Object.keys(expectations);
  if (!isObject(options) || Object.prototype.toString.call(options) !== "[object Object]") {
    throw mistake("the options", `an object with any of ${names.join(", ")}`, options);
  }
  for (const name of Object.keys(options)) check("an option's name", name, oneOf(names));
  for (const name of names) {
    if (options[name] !== undefined) check(name, options[name], expectations[name]);
  }
}

export function isObject(value: unknown): value is Readonly<Record<PropertyKey, unknown>> {
  return typeof value === "object" && value !== null;
}

export function oneOf(choices: readonly string[]): Expectation {
  return {
    description: `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`,
    accepts: (value) => choices.some((choice) => choice === value),
  };
}

function ofType(type: string): Expectation {
  return { description: `a ${type}`, accepts: (value) => typeof value === type };
}

export const STRING = ofType("string");
export const BOOLEAN = ofType("boolean");

export const IRI: Expectation = {
  description: "an absolute IRI",
  accepts: (value) => typeof value === "string" && ABSOLUTE_IRI.test(value) && value.isWellFormed(),
};

const PATH: Expectation = {
  description: "a path or a file: URL",
  accepts: (value) => (value instanceof URL ? value.protocol === "file:" : typeof value === "string" && value !== ""),
};

export function pathOf(name: string, location: string | URL): string {
  check(name, location, PATH);
  if (location instanceof URL || location.startsWith("file://")) return fileURLToPath(location);
  // Only on the command line does a hyphen stand for standard input.
  return location === "-" ? "./-" : location;
}

const URL_PREFIXES: Expectation = {
  description: "an array of URL prefixes",
  accepts: (value) => Array.isArray(value) && value.every((prefix) => IRI.accepts(prefix)),
};

export const WORK_OPTIONS: Expectations<WorkOptions> = {
  signal: { description: "an AbortSignal", accepts: (value) => value instanceof AbortSignal },
  onProgress: ofType("function"),
};

const SECONDS: Expectation = {
  description: "a number of seconds",
  accepts: (value) => typeof value === "number" && value >= 0,
};

const THREADS: Expectation = { description: THREAD_COUNT, accepts: isThreadCount };

export const OPEN_OPTIONS: Expectations<OpenOptions> = {
  file: PATH,
  readOnly: BOOLEAN,
  store: {
    description: "a string or an Oxigraph Store",
    accepts: (value) =>
      STRING.accepts(value) ||
      (isObject(value) && [value.query, value.update].every((method) => typeof method === "function")),
  },
  updateUrl: STRING,
  graphs: { ...URL_PREFIXES, description: "an array of absolute IRIs" },
  reasoning: oneOf(REASONING_MODES),
  defaultGraph: oneOf(["union", "own"]),
  existential: oneOf(EXISTENTIAL_MODES),
  budget: SECONDS,
  threads: THREADS,
  allowLoad: URL_PREFIXES,
  allowService: URL_PREFIXES,
  ...WORK_OPTIONS,
};

export function checkStoreAddress(options: OpenOptions): void {
  const flaw = flawOf(options);
  if (flaw !== undefined) throw new TypeError(flaw);
  if (options.store !== undefined && options.file !== undefined) {
    throw new TypeError("give a file or a store, not both");
  }
}

export const IRI_OR_NAMED_NODE: Expectation = {
  description: "an absolute IRI, as a string or a NamedNode",
  accepts: (value) => IRI.accepts(isObject(value) && value.termType === "NamedNode" ? value.value : value),
};

const READING_OPTIONS: Expectations<Omit<LoadOptions, "graph">> = {
  catalogs: {
    description: "an array of paths or file: URLs",
    accepts: (value) => Array.isArray(value) && value.every((path) => PATH.accepts(path)),
  },
  fetchImports: BOOLEAN,
  ...WORK_OPTIONS,
};

export const LOAD_OPTIONS: Expectations<LoadOptions> = { graph: IRI_OR_NAMED_NODE, ...READING_OPTIONS };

export const LOAD_TEXT_OPTIONS: Expectations<LoadTextOptions> = {
  syntax: oneOf([
    "turtle",
    "trig",
    "ntriples",
    "nquads",
    "rdfxml",
    "jsonld",
    "functional",
    "owlxml",
    "manchester",
  ] satisfies InputSyntax[]),
  baseIri: IRI,
  graph: IRI_OR_NAMED_NODE,
  ...WORK_OPTIONS,
};

export const TRANSFORM_OPTIONS: Expectations<TransformOptions> = READING_OPTIONS;

export const MINIMISE_OPTIONS: Expectations<MinimiseOptions> = { budget: SECONDS, ...READING_OPTIONS };

export const CONVERT_OPTIONS: Expectations<ConvertOptions> = {
  mergeImports: BOOLEAN,
  threads: THREADS,
  ...READING_OPTIONS,
};

export const REPAIR_OPTIONS: Expectations<RepairOptions> = {
  normalise: oneOf(NORMALISATIONS),
  skipQuadratic: BOOLEAN,
  ...READING_OPTIONS,
};

export const SPARQL_OPTIONS: Expectations<SparqlOptions> = {
  baseIri: IRI,
  maxBytes: { description: "a positive number", accepts: (value) => typeof value === "number" && value > 0 },
  ...WORK_OPTIONS,
};

export const QUERY_OPTIONS: Expectations<QueryOptions> = { possible: BOOLEAN, ...SPARQL_OPTIONS };

export const EXPORT_OPTIONS: Expectations<ExportOptions> = { inferredOnly: BOOLEAN, ...WORK_OPTIONS };

export const CHECK_OPTIONS: Expectations<CheckOptions> = {
  budget: SECONDS,
  ...WORK_OPTIONS,
};
