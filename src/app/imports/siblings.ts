import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { unescape } from "node:querystring";
import { documentOf } from "../../ontology/imports.js";
import { readAnyDocument } from "../../ontology/read/read-any-document.js";
import type { Source } from "../../rdf/read/inputs.js";
import { syntaxOfEnding } from "../../rdf/read/syntax.js";
import { Dictionary } from "../../store/dictionary.js";
import { QuadBuffer } from "../../store/quad-buffer.js";
import { getOrCreate } from "../../support/collections.js";
import { ScopsError } from "../../support/errors.js";
import { Warnings } from "../../support/warnings.js";
import { HeaderWatcher } from "./header-watcher.js";
import { localFile } from "./local-file.js";

const PEEKED_BYTES = 1 << 16;
/** The start of a JSON document cannot be read without its end. */
const PEEKED_JSON_BYTES = 1 << 22;

/** Finds imports among the files of a folder. Looking at a file leaves no trace. */
export class Siblings {
  private readonly listings = new Map<string, Promise<string[]>>();
  private readonly declared = new Map<string, Promise<string[]>>();

  constructor(
    private readonly warnings: Warnings,
    private readonly signal?: AbortSignal,
  ) {}

  /**
   * The path of the file that is the document. A file's name alone suffices only if the file does not claim to be
   * another ontology, since names such as `core.ttl` are common.
   */
  async find(document: string, folder: string, importer: string): Promise<string | undefined> {
    const names = await getOrCreate(this.listings, folder, () => documentsIn(folder));
    const others = names.filter((name) => name !== importer);
    const stem = stemOf(lastSegmentOf(document));
    const namesakes = others.filter((name) => stemOf(name) === stem).map((name) => join(folder, name));
    for (const path of namesakes) {
      if ((await this.namesAnywhereIn(path)).includes(document)) return path;
    }

    const declaring = [];
    for (const path of others.map((name) => join(folder, name))) {
      if ((await this.namesAtStartOf(path)).includes(document)) declaring.push(path);
    }
    if (declaring.length > 1) {
      this.warnings.add("several files declare an imported ontology, and the first is taken", declaring.join(", "));
    }
    if (declaring.length > 0) return declaring[0];

    for (const path of namesakes) {
      const declared = await this.namesAnywhereIn(path);
      if (declared.length > 0 && !declared.some((name) => looseFormOf(name) === looseFormOf(document))) continue;
      this.warnings.add("a file is taken for an import because of its name", `<${document}>: ${path}`);
      return path;
    }
    return undefined;
  }

  private async namesAnywhereIn(path: string): Promise<string[]> {
    const atStart = await this.namesAtStartOf(path);
    return atStart.length > 0 ? atStart : this.namesIn(path, Infinity);
  }

  private namesAtStartOf(path: string): Promise<string[]> {
    return this.namesIn(path, syntaxOfEnding(path) === "jsonld" ? PEEKED_JSON_BYTES : PEEKED_BYTES);
  }

  private namesIn(path: string, bytes: number): Promise<string[]> {
    return getOrCreate(this.declared, `${bytes} ${path}`, async () => {
      const dictionary = new Dictionary();
      const watcher = new HeaderWatcher(dictionary, new QuadBuffer(dictionary));
      try {
        const { source } = await localFile(path);
        await readAnyDocument(startOf(source, bytes), watcher, { warnings: new Warnings(), signal: this.signal });
      } catch (error) {
        // A document that is cut short ends in a syntax error. What came before it stands.
        if (!(error instanceof ScopsError)) throw error;
      }
      return watcher.headers.names.map(({ iri }) => documentOf(iri));
    });
  }
}

async function documentsIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter((name) => !name.startsWith(".") && syntaxOfEnding(name) !== undefined).sort();
}

function startOf(source: Source, bytes: number): Source {
  async function* open(): AsyncIterable<Uint8Array> {
    let left = bytes;
    for await (const chunk of source.open()) {
      yield chunk.subarray(0, left);
      left -= chunk.length;
      if (left <= 0) return;
    }
  }
  return { ...source, open };
}

function lastSegmentOf(document: string): string {
  const segments = document.replace(/[?#].*/s, "").split(/[/:]/);
  return unescape(segments.findLast((segment) => segment !== "") ?? "");
}

function stemOf(name: string): string {
  return syntaxOfEnding(name) === undefined ? name : name.replace(/\.\w+(\.gz)?$/i, "");
}

/** An ontology's IRI and the address of its document often differ by this much. */
function looseFormOf(document: string): string {
  return stemOf(document.replace(/^https:/, "http:").replace(/\/$/, ""));
}
