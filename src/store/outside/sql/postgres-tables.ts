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
  const rows = await session.rows<[relations: number, heads: number, shards: number]>(`
    SELECT
      (SELECT count(*) FROM pg_class WHERE relnamespace = n.oid),
      (SELECT count(*) FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
        WHERE relnamespace = n.oid AND relname = 'head' AND attname = 'scops_format'),
      (SELECT count(*) FROM pg_class c, pg_partition_tree(c.oid) JOIN pg_foreign_table ON ftrelid = relid
        WHERE relnamespace = n.oid AND relkind = 'p')
    FROM pg_namespace n WHERE nspname = '${schema}'`);
  if (rows.length === 0) return "missing";
  const [[relations, heads, shards]] = rows;
  if (relations === 0) return "empty";
  if (heads === 0) throw server.error(`the schema ${schema} is not a Scops store; name another with ?schema=NAME`);
  const formats = await session.rows<[number]>(`SELECT scops_format FROM "${schema}".head`);
  const fault = formatFault(formats.length === 1 ? formats[0][0] : undefined);
  if (fault !== undefined) throw server.error(fault);
  return shards > 0 ? "sharded" : "local";
}
