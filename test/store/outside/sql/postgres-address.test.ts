import { describe, expect, it } from "vitest";
import { parsePostgresUrl } from "../../../../src/store/outside/sql/postgres-address.js";

describe("the URL of a PostgreSQL store", () => {
  it.each([
    ["postgres://ann:secret@host:5433/db", "postgres://ann@host:5433/db", "scops"],
    ["postgresql://ann:se@cr:et@[::1]/db?schema=kb", "postgresql://ann@[::1]/db?schema=kb", "kb"],
    ["postgres:///db?host=/run/postgresql&password=secret", "postgres:///db", "scops"],
  ])("%s is described without its password", (url, description, schema) => {
    expect(parsePostgresUrl(url)).toEqual({ url, description, schema });
  });

  it.each([
    "postgres://ann:12/secret@host/db",
    "postgres://ann:secret?x@host/db",
    "postgres://ann:secret#x@host/db",
    "postgres://ann:secret/db",
    "postgres://ann:secret@host/db?schema=a;b",
  ])("%s is refused without its password", (url) => {
    expect(() => parsePostgresUrl(url)).toThrow(/^(?!.*secret).*(percent-encoded|name of a schema)/);
  });
});
