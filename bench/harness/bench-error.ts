/** A failure that the person running the benchmark can mend. It is shown without a stack trace. */
export class BenchError extends Error {
  static inFile(file: string, cause: unknown): BenchError {
    return new BenchError(`${file}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}
