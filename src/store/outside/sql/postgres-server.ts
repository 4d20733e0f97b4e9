import type { Pool, PoolClient } from "pg";
import type { from as copyFrom } from "pg-copy-streams";
import { causeOf, LimitError, messageOf, ScopsError } from "../../../support/errors.js";
import type { PostgresAddress } from "./postgres-address.js";

const MAX_CONNECTIONS = 32;
const CONNECT_MILLISECONDS = 15_000;
const KEEP_ALIVE_MILLISECONDS = 10_000;

/** Classes and codes of SQLSTATE. */
const CONNECTION_FAULT = /^(08|57P0|HV00N)/;
const PROGRAM_LIMIT = /^54/;
export const LOCK_NOT_AVAILABLE = "55P03";

/** The connections to one database. */
export class PostgresServer {
  private constructor(
    readonly address: PostgresAddress,
    private readonly pool: Pool,
    readonly copyFrom: CopyFrom,
  ) {}

  static async open(address: PostgresAddress): Promise<PostgresServer> {
    const [{ default: pg }, { default: streams }] = await loadClient();
    const { INT2, INT4, INT8, BYTEA } = pg.types.builtins;
    const types = new pg.TypeOverrides();
    for (const type of [INT2, INT4, INT8]) types.setTypeParser(type, Number);
    types.setTypeParser(BYTEA, (hex) => Buffer.from(hex.slice("\\x".length), "hex").toString());
    const pool = new pg.Pool({
      connectionString: address.url,
      fallback_application_name: "scops",
      types,
      max: MAX_CONNECTIONS,
      allowExitOnIdle: true,
      connectionTimeoutMillis: CONNECT_MILLISECONDS,
      keepAlive: true,
      keepAliveInitialDelayMillis: KEEP_ALIVE_MILLISECONDS,
    });
    // A lost connection fails the statement that meets it. As an event that nobody hears, it would end the process.
    pool.on("error", () => undefined);
    pool.on("connect", (client) => client.on("error", () => undefined));
    return new PostgresServer(address, pool, streams.from);
  }

  async connect(): Promise<PoolClient> {
    if (this.pool.ending) throw this.error("the store is closed");
    try {
      return await this.pool.connect();
    } catch (error) {
      const cause: unknown = error instanceof AggregateError ? error.errors.at(0) : error;
      throw this.error(`cannot connect: ${causeOf(cause)}`);
    }
  }

  /** In a transaction of its own. */
  async execute(sql: string): Promise<void> {
    const client = await this.connect();
    try {
      await client.query(sql);
    } catch (error) {
      throw this.explained(error);
    } finally {
      client.release();
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  error(reason: string, options?: ErrorOptions): ScopsError {
    return new ScopsError(`${this.address.description}: ${reason}`, options);
  }

  /** Puts the failure of a statement in the user's terms. */
  explained(error: unknown): ScopsError {
    const state = sqlStateOf(error);
    const cause = (state === undefined ? causeOf(error) : messageOf(error)).replace(/\s+/g, " ").trim();
    if (state === undefined || CONNECTION_FAULT.test(state)) {
      const reason = `the connection to the server or to a shard was lost (${cause}); run again when it is back`;
      return this.error(reason, { cause: error });
    }
    if (!PROGRAM_LIMIT.test(state)) return this.error(cause, { cause: error });
    return new LimitError(`${this.address.description}: a request is beyond PostgreSQL's limits (${cause})`);
  }
}

type CopyFrom = typeof copyFrom;

/** Only an error that the server has sent has one. */
export function sqlStateOf(error: unknown): string | undefined {
  return error instanceof Error && "severity" in error && "code" in error ? String(error.code) : undefined;
}

async function loadClient() {
  try {
    return await Promise.all([import("pg"), import("pg-copy-streams")]);
  } catch (error) {
    const lines = [
      "a PostgreSQL store needs the optional packages pg and pg-copy-streams",
      "Where Scops is installed, run: npm install pg pg-copy-streams",
      `(${messageOf(error).split("\n")[0]})`,
    ];
    throw new ScopsError(lines.join("\n"), { cause: error });
  }
}
