import { getSystemErrorMap } from "node:util";

/** A failure that the user can act on. Its message is complete, so it is shown without a stack trace. */
export class ScopsError extends Error {
  override name = "ScopsError";
}

/** Where in a document something stands. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** A document or query that cannot be read. */
export class InputError extends ScopsError {
  override name = "InputError";

  constructor(
    readonly place: Place,
    readonly reason: string,
  ) {
    super(`${describePlace(place)}: ${reason}`);
  }
}

/** One of the limits in docs/limits.md was passed. */
export class LimitError extends ScopsError {
  override name = "LimitError";
}

export function describePlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && "errno" in error;
}

/** For a failed system call, its cause alone, such as "no such file or directory". */
export function causeOf(error: unknown): string {
  return (isSystemError(error) ? getSystemErrorMap().get(error.errno ?? 0)?.[1] : undefined) ?? messageOf(error);
}
