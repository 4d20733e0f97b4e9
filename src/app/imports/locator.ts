import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { IMPORT_CATALOG, type Source } from "../../rdf/read/inputs.js";
import { getOrCreate, unique } from "../../support/collections.js";
import { InputError, LimitError, messageOf, ScopsError } from "../../support/errors.js";
import type { Warnings } from "../../support/warnings.js";
import type { ImportOptions } from "../options.js";
import { Catalog, unlessFaulty } from "./catalog.js";
import { type Found, localFile } from "./local-file.js";
import { Siblings } from "./siblings.js";

/** A document that refers to others. What it may reach depends on where it came from. */
export interface Referrer {
  readonly source: Source;
  readonly isFetched: boolean;
  /** The folders of the document and of those that led to it, the nearest first. Their catalogs apply. */
  readonly folders: readonly string[];
}

const MAX_FETCHED_DOCUMENTS = 1000;
const MAX_CONTEXT_BYTES = 32 * 2 ** 20;
const ONTOLOGY_MEDIA_TYPES =
  "application/rdf+xml, text/turtle, application/n-triples, application/owl+xml, text/owl-functional, " +
  "text/owl-manchester;q=0.9, application/ld+json;q=0.8, */*;q=0.1";
const CONTEXT_MEDIA_TYPES = "application/ld+json, application/json;q=0.9, */*;q=0.1";

export function referrerOf(source: Source, importer?: Referrer): Referrer {
  const own = source.path === undefined ? [] : [dirname(source.path)];
  const isFetched = importer !== undefined && source.path === undefined;
  return { source, isFetched, folders: unique([...own, ...(importer?.folders ?? [])]) };
}

/** Finds the documents that IRIs stand for: imported ontologies and JSON-LD contexts. */
export class Locator {
  private readonly catalogsByFolder = new Map<string, Promise<Catalog | undefined>>();
  private readonly downloads = new Map<string, Promise<Found>>();
  private readonly siblings: Siblings;

  private constructor(
    private readonly catalogs: readonly Catalog[],
    private readonly mayFetch: boolean,
    private readonly warnings: Warnings,
    private readonly signal?: AbortSignal,
  ) {
    this.siblings = new Siblings(warnings, signal);
  }

  static async open(options: ImportOptions, warnings: Warnings, signal?: AbortSignal): Promise<Locator> {
    const catalogs = [];
    for (const path of options.catalogs ?? []) catalogs.push(await Catalog.read(path, warnings));
    return new Locator(catalogs, options.fetchImports ?? false, warnings, signal);
  }

  /** Gives `read` each candidate for an import until it takes one. Otherwise it throws, with all causes. */
  withOntology<Result>(document: string, referrer: Referrer, read: (found: Found) => Promise<Result>): Promise<Result> {
    const places = this.placesOf(document, referrer, { amongSiblings: true });
    return firstSuccess(places, async (place) => read(await this.get(place, referrer, ONTOLOGY_MEDIA_TYPES)));
  }

  loadContext(url: string, referrer: Referrer): Promise<unknown> {
    const places = this.placesOf(url, referrer, { amongSiblings: false });
    return firstSuccess(places, async (place) =>
      readJson((await this.get(place, referrer, CONTEXT_MEDIA_TYPES)).source),
    );
  }

  /** Paths and URLs, the best first. The costlier ones are worked out only if they are asked for. */
  private async *placesOf(document: string, referrer: Referrer, { amongSiblings }: { amongSiblings: boolean }) {
    const url = URL.canParse(document) ? new URL(document) : undefined;
    if (!referrer.isFetched) {
      for (const folder of referrer.folders) yield* (await this.catalogIn(folder))?.targetsOf(document) ?? [];
      for (const catalog of this.catalogs) yield* catalog.targetsOf(document);
    }
    if (url?.protocol === "file:") yield url;
    const { path } = referrer.source;
    if (amongSiblings && path !== undefined) {
      const sibling = await this.siblings.find(document, dirname(path), basename(path));
      if (sibling !== undefined) yield sibling;
    }
    if (url !== undefined && isOnTheWeb(url)) yield url;
  }

  private catalogIn(folder: string): Promise<Catalog | undefined> {
    return getOrCreate(this.catalogsByFolder, folder, async () => {
      const path = join(folder, IMPORT_CATALOG);
      return existsSync(path) ? unlessFaulty(this.warnings, () => Catalog.read(path, this.warnings)) : undefined;
    });
  }

  private async get(place: string | URL, { isFetched }: Referrer, accept: string): Promise<Found> {
    if (typeof place === "string" || !isOnTheWeb(place)) {
      if (isFetched) throw new ScopsError("a fetched document cannot refer to a local file");
      return localFile(place);
    }
    if (!this.mayFetch) {
      throw new ScopsError("no local file stands for it, and only --fetch-imports allows the network");
    }
    return getOrCreate(this.downloads, place.href, async () => {
      if (this.downloads.size >= MAX_FETCHED_DOCUMENTS) {
        throw new LimitError(`one load fetches at most ${MAX_FETCHED_DOCUMENTS} documents`);
      }
      const { fetchFromTheWeb } = await import("../remote/fetch-document.js");
      const source = await fetchFromTheWeb(place, accept, this.signal);
      return { source, identity: source.baseIri };
    });
  }
}

function isOnTheWeb({ protocol }: URL): boolean {
  return protocol === "http:" || protocol === "https:";
}

async function firstSuccess<Place, Result>(
  places: AsyncIterable<Place>,
  attempt: (place: Place) => Promise<Result>,
): Promise<Result> {
  const causes = new Set<string>();
  for await (const place of places) {
    try {
      return await attempt(place);
    } catch (error) {
      if (!(error instanceof ScopsError)) throw error;
      causes.add(error.message);
    }
  }
  throw new ScopsError([...causes].join("; ") || "no input, catalog or file beside the importing one has it");
}

async function readJson(source: Source): Promise<unknown> {
  const place = { file: source.name };
  if ((source.size ?? 0) > MAX_CONTEXT_BYTES) {
    throw new InputError(place, `a context may have at most ${MAX_CONTEXT_BYTES / 2 ** 20} MiB`);
  }
  const chunks = [];
  for await (const chunk of source.open()) chunks.push(Buffer.from(chunk));
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks)));
  } catch (error) {
    throw new InputError(place, `this is not JSON: ${messageOf(error)}`);
  }
}
