import { type Completeness, completenessOf } from "../../engine/answering/completeness.js";
import { listSources } from "../../rdf/read/inputs.js";
import { ScopsError } from "../../support/errors.js";
import { paced } from "../../support/task.js";
import { type Warning, Warnings } from "../../support/warnings.js";
import { ONTOLOGY_SYNTAXES } from "../options.js";
import { check, checkOptions, CONVERT_OPTIONS, oneOf, pathOf } from "./arguments.js";
import type { ConvertOptions, OutputSyntax } from "./types.js";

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
  check("the syntax", syntax, oneOf(ONTOLOGY_SYNTAXES));
  checkOptions(options, CONVERT_OPTIONS);
  const { mergeImports, fetchImports, signal, onProgress } = options;
  const catalogs = options.catalogs?.map((path) => pathOf("each catalog", path));
  const sources = await listSources([paths].flat().map((path) => pathOf("each input", path)));
  const warnings = new Warnings();
  const { convertSources } = await import("../convert/convert-sources.js");
  const reading = { warnings, reach: { catalogs, fetchImports }, keepImports: !mergeImports, signal, onProgress };
  const { text, gaps } = await convertSources(sources, syntax, reading);
  let isRead = false;
  function chunks(): AsyncIterator<string> {
    if (isRead) throw new ScopsError("a conversion can be read only once");
    isRead = true;
    return paced(text, signal);
  }
  return { completeness: completenessOf(gaps), warnings: warnings.list(), [Symbol.asyncIterator]: chunks };
}
