import { type Command, Option } from "commander";
import { flawOf, kindOfStore, STORE_NAMES, type StoreAddress } from "../outside/store-address.js";
import { UsageError } from "./exit.js";

export interface StoreFlags {
  readonly store?: string;
  readonly storeUpdateUrl?: string;
  readonly storeGraph?: readonly string[];
}

/** No option here has a parser that refuses, since commander would quote the password. */
export function addStoreOptions(command: Command): Command {
  const repeated = (graph: string, earlier: readonly string[] = []) => [...earlier, graph];
  return command
    .addOption(new Option("--store <store>", `reason inside ${STORE_NAMES}`).conflicts("db"))
    .option("--store-update-url <url>", "where that endpoint takes updates, if not at the same URL")
    .option("--store-graph <iri>", "read only this graph of that endpoint (repeatable)", repeated);
}

export function addressOf({ store, storeUpdateUrl, storeGraph }: StoreFlags): Partial<StoreAddress> {
  const address = { store: withPassword(store), updateUrl: withPassword(storeUpdateUrl), graphs: storeGraph };
  const flaw = flawOf(address);
  if (flaw !== undefined) throw new UsageError(flaw);
  return address;
}

/** Other users of the machine can read a command's arguments, so the environment may have a URL's password. */
function withPassword(name: string | undefined): string | undefined {
  const password = process.env.SCOPS_STORE_PASSWORD;
  if (name === undefined || !password || kindOfStore(name) === "sqlite" || !URL.canParse(name)) return name;
  const url = new URL(name);
  if (url.username === "" || url.password !== "") return name;
  url.password = encodeURIComponent(password);
  return url.href;
}
