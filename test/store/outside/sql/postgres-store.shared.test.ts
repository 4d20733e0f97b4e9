import { inspect } from "node:util";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openPostgresStore } from "../../../../src/store/outside/sql/postgres-store.js";
import { range } from "../../../../src/support/collections.js";
import { ScopsError } from "../../../../src/support/errors.js";
import { runSql, startPostgres } from "../../../support/postgres.js";
import { batchOf, describeStoreContract, ex, filled, inRun, lines, triplesOf } from "../contract.js";
import { describeSqlContract } from "./sql-contract.js";

let server;
beforeAll(async () => (server = await startPostgres()), 120_000);
afterAll(() => server?.stop());

let schemas = 0;
const openSchema = (schema = `s${++schemas}`) => openPostgresStore(`${server.url}?schema=${schema}`);

describeStoreContract("PostgreSQL", async (quads) => filled(await openSchema(), quads));
describeSqlContract("PostgreSQL", () => openSchema());

describe("a PostgreSQL store", () => {
  const QUADS = [[ex("a"), ex("p"), ex("b")]];

  it("keeps to its schema, and is read again after closing", async () => {
    const url = await server.newDatabase();
    await runSql(url, "CREATE TABLE triples (mine TEXT)");
    await (await filled(await openPostgresStore(url), QUADS)).close();
    const store = await openPostgresStore(url);
    expect(await triplesOf(store.reader(), "all")).toEqual(lines(QUADS));
    await store.close();
    expect(await runSql(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).toEqual([["triples"]]);
    await expect(openPostgresStore(`${url}?schema=public`)).rejects.toThrow("the schema public is not a Scops store");
    await runSql(url, "UPDATE scops.head SET scops_format = 2");
    await expect(openPostgresStore(url)).rejects.toThrow("upgrade Scops");
  });

  it("does not show a password that is refused", async () => {
    const error = await openPostgresStore(server.url.replace("s3cret", "wr0ng")).catch((error) => error);
    expect(error.message).toContain(`postgres://postgres@127.0.0.1:${server.port}/postgres: cannot connect: password`);
    expect(inspect(error)).not.toContain("wr0ng");
  });

  it.each([
    ["after a statement", (run) => server.crash().then(() => run.advance())],
    ["within a COPY", (run) => run.infer(range(50_000).map((index) => [ex(index), ex("p"), ex("fatal")]))],
  ])("reports a connection that is lost %s, and runs again", async (when, work) => {
    const schema = when.split(" ")[0];
    const store = await filled(await openSchema(schema), QUADS);
    await runSql(
      server.url,
      `CREATE FUNCTION ${schema}.die() RETURNS trigger LANGUAGE plpgsql
         AS 'BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); RETURN NEW; END';
       CREATE TRIGGER die BEFORE INSERT ON ${schema}.terms FOR EACH ROW
         WHEN (position('fatal' IN NEW.spelling) > 0) EXECUTE FUNCTION ${schema}.die()`,
    );
    const more = batchOf([[ex("c"), ex("p"), ex("d")]]);
    const error = await inRun(store, (run) => run.load(more).then(() => work(run))).catch((error) => error);
    expect(error).toBeInstanceOf(ScopsError);
    expect(error.message).toContain("was lost");
    expect(inspect(error)).not.toContain("s3cret");
    if (schema === "after") await server.start();
    expect(await triplesOf(store.reader(), "all")).toEqual(lines(QUADS));
    await inRun(store, (run) => run.load(more));
    expect(await triplesOf(store.reader(), "all")).toHaveLength(2);
    await store.close();
  });
});
