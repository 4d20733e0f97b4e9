import type { Completeness } from "../../engine/answering/completeness.js";
import { ScopsError } from "../../support/errors.js";

export const EXIT = { done: 0, failure: 1, usage: 2, inconsistent: 3, incomplete: 4 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export function exitStatusOf({ complete }: Completeness, flags: { readonly requireComplete?: boolean }): ExitStatus {
  return flags.requireComplete && !complete ? EXIT.incomplete : EXIT.done;
}

/** The arguments make no sense together. */
export class UsageError extends ScopsError {
  override name = "UsageError";
}
