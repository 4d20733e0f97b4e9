/** What `convert`, `repair`, `transform` and `minimise` share: each makes one document from others. */
import type { Completeness } from "../../engine/answering/completeness.js";
import { listSources } from "../../rdf/read/inputs.js";
import { ScopsError } from "../../support/errors.js";
import { paced } from "../../support/task.js";
import { type Warning, Warnings } from "../../support/warnings.js";
import { ONTOLOGY_SYNTAXES } from "../options.js";
import { check, oneOf, pathOf } from "./arguments.js";
import type { LoadOptions, OutputSyntax } from "./types.js";

/** A document's text in chunks, for `pipeline` or `Readable.from`. Read it once. */
export interface Conversion extends AsyncIterable<string> {
  /** Whether the text says all that the inputs do. */
  readonly completeness: Completeness;
  readonly warnings: Warning[];
}

/** Checks the arguments, and says how to read the inputs. */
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
