import { expect, it, vi } from "vitest";
import { openPostgresStore } from "../../../../src/store/outside/sql/postgres-store.js";

vi.mock("pg", () => Promise.reject(new Error("Cannot find package 'pg'")));

it("tells how to install the PostgreSQL client if it is missing", async () => {
  await expect(openPostgresStore("postgres://127.0.0.1/db")).rejects.toThrow("npm install pg pg-copy-streams");
});
