import { newOxigraphStore, oxigraphStore } from "../../../../src/store/outside/sparql/oxigraph-store.js";
import { describeStoreContract, filled } from "../contract.js";
import { oxigraphWith } from "./mock-server.js";

describeStoreContract("An application's Oxigraph", async (quads) => oxigraphStore(oxigraphWith(quads)));
describeStoreContract("A new Oxigraph", async (quads) => filled(await newOxigraphStore(), quads));
