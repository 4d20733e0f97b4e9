import { ScopsError } from "../../support/errors.js";

export const EXIT = { done: 0, failure: 1, usage: 2, inconsistent: 3, incomplete: 4 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** The arguments make no sense together. */
export class UsageError extends ScopsError {
  override name = "UsageError";
}
