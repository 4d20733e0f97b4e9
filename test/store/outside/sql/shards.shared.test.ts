import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openPostgresStore } from "../../../../src/store/outside/sql/postgres-store.js";
import { range } from "../../../../src/support/collections.js";
import { ScopsError } from "../../../../src/support/errors.js";
import { PASSWORD, runSql, startPostgres } from "../../../support/postgres.js";
import { batchOf, closeTransitively, ex, filled, inRun, lines, triplesOf } from "../contract.js";

const [p, q, g] = [..."pqg"].map(ex);

/** The steps are those that a user would copy from the manual. */
const manual = readFileSync(new URL("../../../../docs/scaling.md", import.meta.url), "utf8");
const [MAKE_TABLES, NAME_SHARD, MOVE_PARTITIONS] = [...manual.matchAll(/```sql\n(.*?)```/gs)].map(([, sql]) => sql);

const chain = (name, length) => range(length).map((index) => [ex(name + index), p, ex(name + (index + 1))]);
const closureOf = (name, length) =>
  range(length + 1).flatMap((to) => range(to).map((from) => [ex(name + from), q, ex(name + to)]));
const inGraph = (triples) => triples.map((triple) => [...triple, g]);

const servers = [];
let shards, url, store;
let held = [...chain("a", 4), ...closureOf("a", 4)];

const loadAndClose = (quads, between = async () => {}) =>
  inRun(store, async (run) => {
    await run.load(batchOf(quads));
    await run.counts("asserted");
    await between();
    await closeTransitively(run);
  });

const everyPartition = range(8).map((part) => `SELECT * FROM scops.triples_${part}`);
const countOn = async (shard, condition) =>
  Number(await runSql(shard.url, `SELECT count(*) FROM (${everyPartition.join(" UNION ALL ")}) t WHERE ${condition}`));

beforeAll(async () => {
  while (servers.length < 3) servers.push(await startPostgres());
  [{ url }, ...shards] = servers;
  store = await filled(await openPostgresStore(url), inGraph(chain("a", 4)));
  for (const [index, shard] of shards.entries()) {
    await runSql(shard.url, MAKE_TABLES);
    const values = { HOST: "127.0.0.1", PORT: shard.port, DATABASE: "postgres", ROLE: "postgres", PASSWORD };
    const named = NAME_SHARD.replace(/'([A-Z]+)'/g, (_, name) => `'${values[name]}'`);
    await runSql(url, named.replaceAll("shard0", `shard${index}`));
  }
  await runSql(url, MOVE_PARTITIONS);
});

afterAll(async () => {
  await store?.close();
  await Promise.all(servers.map((server) => server.stop()));
});

describe("a PostgreSQL store on a coordinator and two shards", () => {
  it("keeps its triples on the shards, and reasons across them", async () => {
    await loadAndClose(chain("b", 5));
    held = [...held, ...chain("b", 5), ...closureOf("b", 5)];
    expect(await triplesOf(store.reader(), "all")).toEqual(lines(held));
    expect(await triplesOf(store.reader(), { graph: g })).toEqual(lines(chain("a", 4)));
    const [first, second] = await Promise.all(shards.map((shard) => countOn(shard, "true")));
    expect([first > 0, second > 0, first + second]).toEqual([true, true, held.length]);
  });

  it("reports a shard that dies during a run, and is right after a rerun", async () => {
    const error = await loadAndClose(chain("c", 5), shards[1].crash).catch((error) => error);
    expect(error).toBeInstanceOf(ScopsError);
    expect(error.message).toContain("to a shard was lost");
    await expect(triplesOf(store.reader(), "all")).rejects.toThrow('could not connect to server "shard1"');

    await shards[1].start();
    expect(await triplesOf(store.reader(), "all")).toEqual(lines(held));
    await loadAndClose(chain("c", 5));
    held = [...held, ...chain("c", 5), ...closureOf("c", 5)];
    expect(await triplesOf(store.reader(), "all")).toEqual(lines(held));
  });

  it("takes back a run that only one shard has committed", async () => {
    const [[runs]] = await runSql(url, "SELECT runs FROM scops.head");
    let strayRows = 0;
    // The order in which shards commit is not ours to choose, so each dies once.
    for (const [index, victim] of shards.entries()) {
      const triggers = range(8).map(
        (part) => `CREATE CONSTRAINT TRIGGER die AFTER INSERT ON scops.triples_${part}
          INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION scops.die()`,
      );
      const die = `CREATE FUNCTION scops.die() RETURNS trigger LANGUAGE plpgsql
        AS 'BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); RETURN NEW; END'`;
      await runSql(victim.url, [die, ...triggers].join(";"));
      const doomed = loadAndClose([...chain("a", 4), ...inGraph(chain("lost", 5))]);
      await expect(doomed).rejects.toThrow("cut off while its shards were committing");
      await runSql(victim.url, "DROP FUNCTION scops.die CASCADE");
      strayRows += await countOn(shards[1 - index], `run > ${runs}`);
      expect(await store.note()).toBe("");
      await expect(triplesOf(store.reader(), "all")).rejects.toThrow("run it again");
    }
    expect(strayRows).toBeGreaterThan(0);

    await loadAndClose(chain("d", 2));
    expect(await store.note()).toBe("done");
    expect(await triplesOf(store.reader(), "all")).toEqual(lines([...held, ...chain("d", 2), ...closureOf("d", 2)]));
    expect(await triplesOf(store.reader(), "default")).toEqual(
      lines([...chain("b", 5), ...chain("c", 5), ...chain("d", 2)]),
    );
    expect(await triplesOf(store.reader(), { graph: g })).toEqual(lines(chain("a", 4)));
  });
});
