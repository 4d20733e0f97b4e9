/** What the tables of both databases have in common. docs/sql-stores.md describes them. */
import { describeNewerFormat } from "../../sqlite/store-error.js";
import type { StoreTraits } from "../outside-store.js";

export const FORMAT_VERSION = 1;

export const SQL_TRAITS: StoreTraits = {
  keepsBlankNodes: true,
  keepsLabels: true,
  keepsSpellings: true,
  isOnlyChangedByRuns: true,
  takesLoads: true,
};

export const TRIPLE_COLUMNS = "s BIGINT NOT NULL, p BIGINT NOT NULL, o BIGINT NOT NULL";

export const COLUMNS = {
  triples: `${TRIPLE_COLUMNS}, round INTEGER NOT NULL, run INTEGER NOT NULL, default_run INTEGER NOT NULL`,
  quads: `${TRIPLE_COLUMNS}, g BIGINT NOT NULL, run INTEGER NOT NULL`,
  predicates: "p BIGINT PRIMARY KEY",
  loaded: `${TRIPLE_COLUMNS}, g BIGINT NOT NULL`,
} as const;

/** The `g` of a row of `loaded` that is in the default graph. No term has this id. */
export const DEFAULT_GRAPH = 0;

/** Why tables of this format cannot be used, if they cannot. */
export function formatFault(version: unknown): string | undefined {
  if (typeof version !== "number" || version < 1) return "this store is damaged (it has no format version)";
  return version > FORMAT_VERSION ? describeNewerFormat(version, FORMAT_VERSION) : undefined;
}

export const SECOND_WRITER = "another run is writing to this store; try again when it has ended";
