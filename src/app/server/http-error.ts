import { InconsistencyError } from "../../engine/answering/inconsistency-error.js";
import { SparqlStoreError } from "../../store/outside/sparql/connection.js";
import { StoreError } from "../../store/sqlite/store-error.js";
import { LimitError, ScopsError } from "../../support/errors.js";
import { OutOfMemoryError } from "../../support/memory.js";
import { RemoteRefusedError } from "../remote/allowed-targets.js";
import { RemoteFailedError } from "../remote/download.js";

/** A refusal or a failure, in words that any client may see. */
export class HttpError extends Error {
  override name = "HttpError";

  constructor(
    readonly status: number,
    message: string,
    readonly headers: Readonly<Record<string, string | string[]>> = {},
  ) {
    super(message);
  }
}

/** What to tell the client. An error that is not about its request is for the operator's eyes only. */
export function httpErrorOf(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof InconsistencyError) {
    return new HttpError(409, `the write is rolled back, because with it ${error.message}`);
  }
  if (error instanceof RemoteRefusedError) return new HttpError(403, error.message);
  if (error instanceof RemoteFailedError) return new HttpError(502, error.message);
  if (error instanceof StoreError || error instanceof SparqlStoreError) {
    return new HttpError(500, "the store cannot be read or written: the server's log says why");
  }
  if (error instanceof OutOfMemoryError) return new HttpError(503, "the server has too little memory for this request");
  if (error instanceof LimitError) return new HttpError(422, error.message);
  if (error instanceof ScopsError) return new HttpError(400, error.message);
  return new HttpError(500, "internal error: the server's log has the cause");
}
