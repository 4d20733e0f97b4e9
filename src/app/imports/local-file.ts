import { stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { fileSource, identityOf, type Source } from "../../rdf/read/inputs.js";
import { causeOf, InputError } from "../../support/errors.js";

export interface Found {
  readonly source: Source;
  /** The same for all ways to one document. */
  readonly identity: string;
}

/** Only a regular file will do: a device or a pipe that a document names might never end. */
export async function localFile(location: string | URL): Promise<Found> {
  let path = String(location);
  try {
    if (location instanceof URL) path = fileURLToPath(location);
    const stats = await stat(path, { bigint: true });
    if (!stats.isFile()) throw new Error("it is not a regular file");
    return { source: fileSource({ path, stats }), identity: identityOf({ path, stats }) };
  } catch (error) {
    throw new InputError({ file: path }, `cannot be read: ${causeOf(error)}`);
  }
}
