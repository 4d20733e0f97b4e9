/** How a user names an outside store. It can be checked before any driver is loaded. */
import type { OxigraphStore } from "../../store/outside/sparql/oxigraph-store.js";

export interface StoreAddress {
  /** A name as for `--store`, or the application's own Oxigraph store. */
  readonly store: string | OxigraphStore;
  /** Where a SPARQL endpoint takes updates, if not at the same URL. */
  readonly updateUrl?: string;
  /** The named graphs to read, in a store that is the user's. */
  readonly graphs?: readonly string[];
}

export const STORE_NAMES = "oxigraph, sqlite:FILE, postgres://… or the http(s) URL of a SPARQL endpoint";

const KINDS = {
  oxigraph: /^oxigraph$/,
  sqlite: /^sqlite:./s,
  postgres: /^postgres(ql)?:\/\//i,
  endpoint: /^https?:\/\//i,
} as const;

type Kind = keyof typeof KINDS;

export function kindOfStore(name: string): Kind | undefined {
  return (Object.keys(KINDS) as Kind[]).find((kind) => KINDS[kind].test(name));
}

export function sqliteFileOf(name: string | undefined): string | undefined {
  return name !== undefined && kindOfStore(name) === "sqlite" ? name.slice("sqlite:".length) : undefined;
}

/** What is wrong with an address, if anything. It quotes nothing, since a URL may have a password. */
export function flawOf({ store, updateUrl, graphs }: Partial<StoreAddress>): string | undefined {
  if (store === undefined) {
    return (updateUrl ?? graphs) === undefined ? undefined : "an update URL and graphs need a store";
  }
  const kind = typeof store === "string" ? kindOfStore(store) : "own";
  if (kind === undefined) return `the store must be ${STORE_NAMES}`;
  if (updateUrl !== undefined && kind !== "endpoint") return "only a SPARQL endpoint has an update URL";
  if (updateUrl !== undefined && kindOfStore(updateUrl) !== "endpoint") return "the update URL must be an http(s) URL";
  const isUsers = kind === "endpoint" || kind === "own";
  return graphs === undefined || isUsers ? undefined : "graphs can be chosen only in a store that Scops does not load";
}
