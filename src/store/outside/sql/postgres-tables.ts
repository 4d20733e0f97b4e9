import { range } from "../../../support/collections.js";
import type { PostgresServer } from "./postgres-server.js";
import type { Session } from "./session.js";
import { COLUMNS, FORMAT_VERSION, formatFault, TRIPLE_COLUMNS } from "./tables.js";

const PARTITIONS = 8;

const TERM_COLUMNS = "id BIGINT PRIMARY KEY, hash INTEGER NOT NULL, spelling BYTEA NOT NULL";

function partitioned(table: "triples" | "quads"): string {
  const partitions = range(PARTITIONS).map(
    (at) =>
      `CREATE TABLE ${table}_${at} PARTITION OF ${table} FOR VALUES WITH (MODULUS ${PARTITIONS}, REMAINDER ${at})`,
  );
  return [`CREATE TABLE ${table} (${COLUMNS[table]}) PARTITION BY HASH (s)`, ...partitions].join("; ");
}

export const TABLES = `
  CREATE TABLE head (scops_format INTEGER NOT NULL, runs INTEGER NOT NULL, note BYTEA);
  INSERT INTO head VALUES (${FORMAT_VERSION}, 0, NULL);
  CREATE TABLE unfinished (run INTEGER NOT NULL);
  CREATE TABLE terms (${TERM_COLUMNS});
  CREATE INDEX ON terms (hash);
  CREATE TABLE predicates (${COLUMNS.predicates});
  ${partitioned("triples")};
  ${partitioned("quads")}`;

/** None is unique, which would forbid foreign partitions. A predicate and its object are far from independent. */
export const INDEXES = [
  "CREATE INDEX ON triples (s, p, o)",
  "CREATE INDEX ON triples (p, o, s)",
  "CREATE INDEX ON quads (s, p, o)",
  "CREATE INDEX ON quads (p, o)",
  "CREATE INDEX ON quads (g)",
  ...range(PARTITIONS).map((at) => `CREATE STATISTICS triples_${at}_pairs (mcv) ON p, o FROM triples_${at}`),
];

function temporary(tables: Readonly<Record<string, string>>): string {
  const create = ([table, columns]: [string, string]) => `CREATE TEMP TABLE ${table} (${columns}) ON COMMIT DROP`;
  return Object.entries(tables).map(create).join("; ");
}

export const SCRATCH_TABLES = temporary({ loaded: COLUMNS.loaded, derived: TRIPLE_COLUMNS, delta: TRIPLE_COLUMNS });

/** What a reader sees before the first run. */
export const EMPTY_TABLES = temporary({ ...COLUMNS, terms: TERM_COLUMNS });

export type SchemaState = "missing" | "empty" | "local" | "sharded";

/** Throws unless the schema has no tables, or has those of a format that this release can use. */
export async function stateOfSchema(session: Session, server: PostgresServer): Promise<SchemaState> {
  const { schema } = server.address;
  const table = (name: string) => `to_regclass('"${schema}".${name}')`;
  // Every read starts with this, so it must not scan the list of all relations.
  const [[heads, shards]] = await session.rows<[heads: number, shards: number]>(`
    SELECT
      (SELECT count(*) FROM pg_attribute WHERE attrelid = ${table("head")} AND attname = 'scops_format'),
      (SELECT count(*) FROM pg_foreign_table
        WHERE pg_partition_root(ftrelid) IN (${table("triples")}, ${table("quads")}))`);
  if (heads === 0) return stateWithoutHead(session, server);
  const formats = await session.rows<[number]>(`SELECT scops_format FROM "${schema}".head`);
  const fault = formatFault(formats.length === 1 ? formats[0][0] : undefined);
  if (fault !== undefined) throw server.error(fault);
  return shards > 0 ? "sharded" : "local";
}

async function stateWithoutHead(session: Session, server: PostgresServer): Promise<SchemaState> {
  const { schema } = server.address;
  const rows = await session.rows<[relations: number]>(
    `SELECT (SELECT count(*) FROM pg_class WHERE relnamespace = n.oid) FROM pg_namespace n WHERE nspname = '${schema}'`,
  );
  if (rows.length === 0) return "missing";
  if (rows[0][0] === 0) return "empty";
  throw server.error(`the schema ${schema} is not a Scops store; name another with ?schema=NAME`);
}
