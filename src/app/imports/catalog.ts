/** OASIS XML Catalogs, as far as they map URIs, with Protégé's additions. */
import type { Source } from "../../rdf/read/inputs.js";
import { openDocument, textOf } from "../../rdf/read/open-document.js";
import { XmlEntities } from "../../rdf/read/xml-entities.js";
import { malformedXml } from "../../rdf/read/xml-parsing.js";
import { InputError, messageOf, ScopsError } from "../../support/errors.js";
import { Warnings } from "../../support/warnings.js";
import { localFile } from "./local-file.js";

interface Entry {
  readonly name: string;
  readonly target: URL;
}

interface Entries {
  readonly uris: Entry[];
  readonly rewrites: Entry[];
  readonly nextCatalogs: URL[];
}

/** Protégé marks the entries of an IRI that several files declare. */
const DUPLICATE = "duplicate:";

export class Catalog {
  private constructor(private readonly files: readonly Entries[]) {}

  /** Reads a catalog and those that it chains to. A fault in one of the latter is a warning. */
  static async read(path: string, warnings: Warnings): Promise<Catalog> {
    const first = await localFile(path);
    const seen = new Set([first.identity]);
    const files: Entries[] = [];
    async function collect(source: Source): Promise<void> {
      const entries = await readEntries(source);
      files.push(entries);
      for (const url of entries.nextCatalogs) await unlessFaulty(warnings, () => chainTo(url));
    }
    async function chainTo(url: URL): Promise<void> {
      const { source, identity } = await localFile(url);
      if (seen.has(identity)) return;
      seen.add(identity);
      await collect(source);
    }
    await collect(first.source);
    return new Catalog(files);
  }

  /** The places that the catalog gives for a document, the best first. */
  targetsOf(document: string): URL[] {
    const key = keyOf(document);
    return this.files.flatMap(({ uris, rewrites }) => {
      const named = (name: string) => uris.filter((entry) => entry.name === name).map(({ target }) => target);
      const longestFirst = rewrites.toSorted((a, b) => b.name.length - a.name.length);
      return [...named(key), ...longestFirst.flatMap((rule) => rewritten(key, rule)), ...named(DUPLICATE + key)];
    });
  }
}

/** A catalog that the user did not name is no reason to fail. */
export async function unlessFaulty<Result>(
  warnings: Warnings,
  read: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof ScopsError)) throw error;
    warnings.add("a catalog cannot be read, and is ignored", error.message);
    return undefined;
  }
}

/** A rewriting never leads out of the place that the rule names. */
function rewritten(key: string, { name, target }: Entry): URL[] {
  const text = target.href + key.slice(name.length);
  if (!key.startsWith(name) || !URL.canParse(text)) return [];
  const url = new URL(text);
  return url.href.startsWith(target.href) ? [url] : [];
}

/** Names are compared without an empty fragment, and with their percent-encoding undone. */
function keyOf(name: string): string {
  const document = name.replace(/#$/, "");
  try {
    return decodeURI(document);
  } catch {
    return document;
  }
}

async function readEntries(source: Source): Promise<Entries> {
  const { SaxesParser } = await import("saxes");
  const parser = new SaxesParser();
  const entities = new XmlEntities();
  const entries: Entries = { uris: [], rewrites: [], nextCatalogs: [] };
  const bases = [source.baseIri];
  parser.ENTITIES = entities.table;
  parser.on("doctype", (doctype) => entities.declare(doctype));
  parser.on("error", (error) => {
    throw malformedXml(error);
  });
  parser.on("closetag", () => bases.pop());
  parser.on("opentag", ({ name, attributes }) => {
    const element = name.slice(name.indexOf(":") + 1);
    if (bases.length === 1 && element !== "catalog") throw new Error(`expected <catalog>, but found <${name}>`);
    const outer = bases[bases.length - 1];
    const base = resolve(attributes["xml:base"], outer)?.href ?? outer;
    bases.push(base);
    addEntry(entries, element, attributes, base);
  });

  const document = await openDocument({ ...source, syntax: "rdfxml" }, { warnings: new Warnings() });
  try {
    for await (const text of textOf(document)) parser.write(text);
    parser.close();
    return entries;
  } catch (error) {
    if (error instanceof ScopsError) throw error;
    const place = { file: source.name, line: parser.line, column: parser.column };
    throw new InputError(place, messageOf(error));
  } finally {
    await document.close();
  }
}

function addEntry(entries: Entries, element: string, attributes: Partial<Record<string, string>>, base: string): void {
  const add = (list: Entry[], name?: string, reference?: string) => {
    const target = resolve(reference, base);
    if (name !== undefined && target !== undefined) list.push({ name: keyOf(name), target });
  };
  if (element === "uri") add(entries.uris, attributes.name, attributes.uri);
  if (element === "rewriteURI") add(entries.rewrites, attributes.uriStartString, attributes.rewritePrefix);
  const next = element === "nextCatalog" ? resolve(attributes.catalog, base) : undefined;
  if (next !== undefined) entries.nextCatalogs.push(next);
}

function resolve(reference: string | undefined, base: string): URL | undefined {
  return reference !== undefined && URL.canParse(reference, base) ? new URL(reference, base) : undefined;
}
