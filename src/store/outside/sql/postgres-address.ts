import { ScopsError } from "../../../support/errors.js";

export interface PostgresAddress {
  readonly url: string;
  /** The URL without its password, and without the parameters, which may have one. */
  readonly description: string;
  /** A name that needs no escaping between quotes. */
  readonly schema: string;
}

const DEFAULT_SCHEMA = "scops";
const SCHEMA_NAME = /^(?!pg_)[a-z_][a-z0-9_]{0,62}$/;

/** An `@` after the host is refused: it shows that a `/` or `?` in a password has cut that in two. */
const URL_PARTS = /^(postgres(?:ql)?:\/\/)(?:([^/?#:]*)(?::[^/?#]*)?@)?([^?#@]*)(?:\?([^#@]*))?$/i;
const HOST_AND_PORT = /^(?:\[[^\]]*\]|[^:/]*)(?::\d*)?(?:\/|$)/;

export function parsePostgresUrl(url: string): PostgresAddress {
  const parts = URL_PARTS.exec(url);
  if (parts === null || !HOST_AND_PORT.test(parts[3])) {
    const form = "postgres://USER:PASSWORD@HOST:PORT/DATABASE";
    throw new ScopsError(`a PostgreSQL store is named as ${form}, with any / ? # @ within a part percent-encoded`);
  }
  const [, scheme, user = "", place, parameters = ""] = parts;
  const schema = new URLSearchParams(parameters).get("schema") ?? DEFAULT_SCHEMA;
  const server = `${scheme}${user === "" ? "" : `${user}@`}${place}`;
  if (!SCHEMA_NAME.test(schema)) {
    const rule = "up to 63 lower-case letters, digits and underscores, and starts with neither a digit nor pg_";
    throw new ScopsError(`${server}: the name of a schema has ${rule}`);
  }
  return { url, schema, description: schema === DEFAULT_SCHEMA ? server : `${server}?schema=${schema}` };
}
