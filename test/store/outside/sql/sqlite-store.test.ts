import { openSqliteStore } from "../../../../src/store/outside/sql/sqlite-store.js";
import { describeStoreContract, filled } from "../contract.js";

describeStoreContract("SQLite", async (quads) => filled(await openSqliteStore(":memory:"), quads));
