import { afterAll, beforeAll } from "vitest";
import { type Postgres, startPostgres } from "../support/postgres.js";
import { behaviour } from "./behaviour.js";
import { sharedBehaviour } from "./shared-behaviour.js";
import { loadedStore } from "./subjects.js";

let server: Postgres;
beforeAll(async () => {
  server = await startPostgres();
});
afterAll(() => server.stop());

let schemas = 0;
const subject = loadedStore(() => `${server.url}?schema=test${++schemas}`);
behaviour(subject);
sharedBehaviour(subject);
