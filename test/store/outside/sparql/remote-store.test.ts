import { afterEach } from "vitest";
import { openRemoteStore } from "../../../../src/store/outside/sparql/remote-store.js";
import { describeStoreContract } from "../contract.js";
import { startMockServer } from "./mock-server.js";

const servers = [];
afterEach(() => servers.splice(0).forEach((server) => server.stop()));

async function serve(quads, habits?) {
  servers.push(await startMockServer(quads, habits));
  return servers.at(-1);
}

describeStoreContract("A server that caps results", async (quads) =>
  openRemoteStore((await serve(quads, { maxRows: quads.length > 100 ? 5000 : 4 })).url),
);
