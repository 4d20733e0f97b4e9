import { type Completeness, completenessOf } from "../../engine/answering/completeness.js";
import { listSources } from "../../rdf/read/inputs.js";
import { ScopsError } from "../../support/errors.js";
import { withinLimits } from "../../support/engine-limits.js";
import { paced } from "../../support/task.js";
import { type Warning, Warnings } from "../../support/warnings.js";
import { ONTOLOGY_SYNTAXES } from "../options.js";
import { check, checkOptions, CONVERT_OPTIONS, oneOf, pathOf } from "./arguments.js";
import type { ConvertOptions, LoadOptions, OutputSyntax } from "./types.js";

/** A document's text in chunks, for `pipeline` or `Readable.from`. Read it once. */
export interface Conversion extends AsyncIterable<string> {
  /** Whether the text says all that the inputs do. */
  readonly completeness: Completeness;
  readonly warnings: Warning[];
}

/** Files, and the RDF and OWL files in folders, as one document. It does no reasoning. */
export async function convert(
  paths: string | URL | readonly (string | URL)[],
  syntax: OutputSyntax | "functional",
  options: ConvertOptions = {},
): Promise<Conversion> {
  checkOptions(options, CONVERT_OPTIONS);
  const { sources, reading } = await documentsAt(paths, syntax, options);
  const { convertSources } = await import("../convert/convert-sources.js");
  const { mergeImports, threads } = options;
  const { text, gaps } = await withinLimits(() =>
    convertSources(sources, syntax, { ...reading, keepImports: !mergeImports, threads }),
  );
  const chunks = readableOnce("a conversion", text, options.signal);
  return { completeness: completenessOf(gaps), warnings: reading.warnings.list(), ...chunks };
}

/** Checks the arguments of a function that makes one document from others, and says how to read those. */
export async function documentsAt(
  paths: string | URL | readonly (string | URL)[],
  syntax: OutputSyntax | "functional",
  options: Omit<LoadOptions, "graph">,
) {
  check("the syntax", syntax, oneOf(ONTOLOGY_SYNTAXES));
  const { fetchImports, signal, onProgress } = options;
  const catalogs = options.catalogs?.map((path) => pathOf("each catalog", path));
  const sources = await listSources([paths].flat().map((path) => pathOf("each input", path)));
  return { sources, reading: { warnings: new Warnings(), reach: { catalogs, fetchImports }, signal, onProgress } };
}

export function readableOnce(what: string, text: Iterable<string>, signal?: AbortSignal): AsyncIterable<string> {
  let isRead = false;
  return {
    [Symbol.asyncIterator]() {
      if (isRead) throw new ScopsError(`${what} can be read only once`);
      isRead = true;
      return paced(text, signal);
    },
  };
}
