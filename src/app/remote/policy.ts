import { ScopsError } from "../../support/errors.js";

/** What LOAD and SERVICE may reach. By default, nothing. */
export interface RemotePolicy {
  /** http, https or file URLs. Each allows itself and the paths below it. */
  readonly allowLoad?: readonly string[];
  /** The same for endpoints. */
  readonly allowService?: readonly string[];
  /** The time for one document or one endpoint's answer. */
  readonly timeoutSeconds?: number;
  /** The size, once unzipped, of one document or of all the answers that one query gets. */
  readonly maxDownloadBytes?: number;
}

export const TIMEOUT_SECONDS = 60;

/** SILENT hides a refusal or a failure, but not an abort. */
export async function unlessSilent<Result>(
  silent: boolean,
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    signal?.throwIfAborted();
    if (silent && error instanceof ScopsError) return undefined;
    throw error;
  }
}
