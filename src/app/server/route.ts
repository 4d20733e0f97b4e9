import type { Database } from "../database.js";
import type { Exchange } from "./exchange.js";
import type { QuerySlots } from "./query-slots.js";

/** What all requests share. */
export interface Service {
  readonly database: Database;
  readonly slots: QuerySlots;
}

/** It sends the response, or throws. */
export type Handler = (exchange: Exchange, service: Service) => Promise<void> | void;

/** Handlers by method. HEAD is answered as GET is, and OPTIONS from the keys. */
export type Route = Readonly<Partial<Record<string, Handler>>>;
