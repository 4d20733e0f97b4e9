import { causeOf, isSystemError, messageOf, ScopsError } from "../../support/errors.js";

/** A store file cannot be opened or written. */
export class StoreError extends ScopsError {
  override name = "StoreError";

  constructor(
    readonly file: string,
    reason: string,
    options?: ErrorOptions,
  ) {
    super(`${file}: ${reason}`, options);
  }
}

export const FOREIGN = "this is not a Scops store";

export function damaged(file: string, detail: string): StoreError {
  return new StoreError(file, describeDamage(detail));
}

export function describeDamage(detail: string): string {
  return `this store is damaged (${detail}); restore it from a backup, or load the data anew`;
}

export function describeNewerFormat(version: number, ownVersion: number): string {
  const reason = `this store has format ${version}, which is newer than the format ${ownVersion} of this Scops`;
  return `${reason}; upgrade Scops to open it`;
}

/** SQLite's primary result code, such as `BUSY`, if the error is one of SQLite's. */
export function resultCodeOf(error: unknown): string | undefined {
  const code = error instanceof Error && "code" in error ? String(error.code) : "";
  return /^SQLITE_([A-Z]+)/.exec(code)?.[1];
}

/** Puts a failure of SQLite or of the system in the user's terms. Any other error stays as it is. */
export function explained(error: unknown, file: string, action: "read" | "written"): unknown {
  const cannot = (cause: string) => new StoreError(file, `cannot be ${action}: ${cause}`, { cause: error });
  switch (resultCodeOf(error)) {
    case undefined:
      return isSystemError(error) ? cannot(causeOf(error)) : error;
    case "CORRUPT":
    case "NOTADB":
    case "ERROR":
      return damaged(file, messageOf(error));
    case "FULL":
      return cannot("the disk is full");
    case "IOERR":
      return cannot(action === "read" ? "the disk failed" : "the disk is full or failing, or a quota is used up");
    case "BUSY":
      return cannot("another program keeps it locked");
    default:
      return cannot(messageOf(error));
  }
}
