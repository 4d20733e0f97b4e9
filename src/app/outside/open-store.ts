import type { OutsideStore } from "../../store/outside/outside-store.js";
import { ScopsError } from "../../support/errors.js";
import { kindOfStore, sqliteFileOf, STORE_NAMES, type StoreAddress } from "./store-address.js";

/** Only the driver that is needed is loaded. */
export async function openStore({ store, updateUrl, graphs }: StoreAddress): Promise<OutsideStore> {
  if (typeof store !== "string") {
    return (await import("../../store/outside/sparql/oxigraph-store.js")).oxigraphStore(store, { graphs });
  }
  switch (kindOfStore(store)) {
    case "oxigraph":
      return (await import("../../store/outside/sparql/oxigraph-store.js")).newOxigraphStore();
    case "sqlite":
      return (await import("../../store/outside/sql/sqlite-store.js")).openSqliteStore(sqliteFileOf(store) ?? store);
    case "postgres":
      return (await import("../../store/outside/sql/postgres-store.js")).openPostgresStore(store);
    case "endpoint":
      return (await import("../../store/outside/sparql/remote-store.js")).openRemoteStore(store, { updateUrl, graphs });
    case undefined:
      throw new ScopsError(`the store must be ${STORE_NAMES}`);
  }
}
