/** The stores that the behaviour suite runs over. Each makes a knowledge base from documents, for one test. */
import { Store } from "oxigraph";
import { onTestFinished } from "vitest";
import { KnowledgeBase } from "../../src/app/index.js";

/** A document's text, or the paths of files. */
export type Input = string | string[];

export interface Subject {
  /** Whether two spellings of a value stay two terms. */
  readonly keepsSpellings: boolean;
  /** Whether the store has a default graph of its own. */
  readonly hasDefaultGraph: boolean;
  open(input: Input, options?): Promise<KnowledgeBase>;
}

export async function opened(options, input?: Input) {
  const kb = await KnowledgeBase.open(options);
  onTestFinished(() => kb.close());
  if (input !== undefined) await (typeof input === "string" ? kb.loadText(input) : kb.load(input));
  return kb;
}

/** A store that Scops loads. `name` gives an empty one each time. */
export function loadedStore(name: () => string | undefined | Promise<string>): Subject {
  return {
    keepsSpellings: true,
    hasDefaultGraph: true,
    open: async (input, options) => opened({ ...options, store: await name() }, input),
  };
}

/** A store that has its triples already. `fill` puts N-Quads in an empty one, and gives that. */
export function usersStore(fill: (quads: string) => unknown, hasDefaultGraph: boolean): Subject {
  return {
    keepsSpellings: false,
    hasDefaultGraph,
    async open(input, options) {
      const plain = await opened({ reasoning: "none" }, input);
      return opened({ ...options, store: await fill(await (await plain.export()).toText("nquads")) });
    },
  };
}

/** Those that need no server. */
export const EMBEDDED: [string, Subject][] = [
  ["memory", loadedStore(() => undefined)],
  ["SQLite", loadedStore(() => "sqlite::memory:")],
  ["an application's Oxigraph", usersStore(oxigraphWith, true)],
];

export function oxigraphWith(quads: string) {
  const store = new Store();
  store.load(quads, { format: "application/n-quads", lenient: true });
  return store;
}
