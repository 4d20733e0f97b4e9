import { expect, it, onTestFinished, vi } from "vitest";
import { openPostgresStore } from "../../../../src/store/outside/sql/postgres-store.js";

it("tells how to install the PostgreSQL client if it is missing", async () => {
  vi.doMock("pg", () => Promise.reject(new Error("Cannot find package 'pg'")));
  onTestFinished(() => void vi.doUnmock("pg"));
  await expect(openPostgresStore("postgres://127.0.0.1/db")).rejects.toThrow("npm install pg pg-copy-streams");
});
