import { afterAll, beforeAll } from "vitest";
import { startVirtuoso, type Virtuoso } from "../support/virtuoso.js";
import { sharedBehaviour } from "./shared-behaviour.js";
import { usersStore } from "./subjects.js";

let server: Virtuoso;
beforeAll(async () => {
  server = await startVirtuoso();
});
afterAll(() => server.stop());

async function filled(quads: string) {
  await server.clear();
  await server.load(quads);
  return server.url;
}

sharedBehaviour(usersStore(filled, false));
