import type { RemotePolicy } from "../remote/policy.js";

export interface Settings {
  readonly host: string;
  /** 0 picks a free one. */
  readonly port: number;
  /** Without one, nothing can be written. */
  readonly token?: string;
  /** The origins whose pages may use the endpoint, or `*`. */
  readonly origins: readonly string[];
  /** Names that a Host header may have, beside those of the loopback interface. */
  readonly hostNames: readonly string[];
  readonly remote: RemotePolicy;
  /** The workbench offers the queries in those that are folders. */
  readonly inputs: readonly string[];
  readonly maxBodyBytes: number;
  readonly maxQueryBytes: number;
  readonly maxQueries: number;
  /** For receiving a request's body, and again for answering it. */
  readonly timeoutSeconds: number;
  /** How long a client may leave a response unread. */
  readonly stallSeconds: number;
  /** How long reads may go on once the server is stopping. */
  readonly graceSeconds: number;
  readonly log?: (line: string) => void;
}

export const MEBIBYTE = 2 ** 20;

export const DEFAULT_SETTINGS: Settings = {
  host: "127.0.0.1",
  port: 3030,
  origins: [],
  hostNames: [],
  remote: {},
  inputs: [],
  maxBodyBytes: 64 * MEBIBYTE,
  maxQueryBytes: 256 * MEBIBYTE,
  maxQueries: 16,
  timeoutSeconds: 60,
  stallSeconds: 20,
  graceSeconds: 3,
};

/** With the limit on connections, this bounds the memory that strangers' requests take. */
export const MAX_BODY_BYTES_WITHOUT_TOKEN = MEBIBYTE;
export const MAX_CONNECTIONS = 1024;
export const MAX_HEADER_BYTES = 64 * 1024;
