import { LimitError } from "./errors.js";

/** What V8 says when something outgrows it, and what that means. */
const ENGINE_LIMITS: readonly (readonly [RegExp, string])[] = [
  [/allocation failed|failed to allocate|could not allocate/i, "out of memory: the system refused to give more"],
  [/invalid (typed )?array( buffer)? length/i, "out of memory: an array would be longer than Node allows"],
  [/(map|set) maximum size|too many properties/i, "out of memory: a table would have more entries than Node allows"],
  [/invalid string length|string longer than/i, "out of memory: a text would be longer than Node allows"],
  [/maximum call stack size/i, "out of stack: something is nested too deeply, or a list is too long"],
];

/** A `LimitError` in place of an error that V8 throws at one of its own limits. Any other stays as it is. */
export function asLimitError(error: unknown): unknown {
  const isFromEngine = error instanceof RangeError || (error instanceof Error && "code" in error && isNodeLimit(error));
  const limit = isFromEngine ? ENGINE_LIMITS.find(([pattern]) => pattern.test(error.message)) : undefined;
  return limit === undefined ? error : new LimitError(limit[1], { cause: error });
}

/** Runs work that the library's callers wait for. */
export async function withinLimits<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw asLimitError(error);
  }
}

function isNodeLimit({ code }: { readonly code: unknown }): boolean {
  return code === "ERR_STRING_TOO_LONG" || code === "ERR_MEMORY_ALLOCATION_FAILED";
}
