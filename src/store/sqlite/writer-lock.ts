import { rmSync, statSync } from "node:fs";
import type { Connection, Driver } from "./driver.js";
import { resultCodeOf } from "./store-error.js";

const ATTEMPTS = 5;

/**
 * Keeps other writers out for as long as one is open. It is an open transaction on an empty database beside the
 * store, which is to say a lock of the operating system: it ends with its process, and a file left over means nothing.
 */
export class WriterLock {
  private constructor(
    private readonly path: string,
    private readonly connection: Connection,
  ) {}

  /** Undefined if another writer has the lock. */
  static take(driver: Driver, storePath: string): WriterLock | undefined {
    const path = `${storePath}-scops-lock`;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const before = identityOf(path);
      const connection = new driver(path, { timeout: 0 });
      try {
        connection.exec("PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE");
      } catch (error) {
        connection.close();
        if (resultCodeOf(error) === "BUSY") return undefined;
        throw error;
      }
      // The last holder may have removed the file just after we opened it, and a lock on that one keeps nobody out.
      if (before !== undefined && before === identityOf(path)) return new WriterLock(path, connection);
      connection.close();
    }
    return undefined;
  }

  release(): void {
    try {
      rmSync(this.path, { force: true });
    } catch {
      // Windows removes no open file, and the next writer can use this one.
    }
    this.connection.close();
  }
}

function identityOf(path: string): string | undefined {
  const status = statSync(path, { bigint: true, throwIfNoEntry: false });
  return status && `${status.ino} ${status.birthtimeNs}`;
}
