import { type Source, textSource } from "../../rdf/read/inputs.js";
import type { Exchange } from "./exchange.js";
import { HttpError } from "./http-error.js";
import { type ContentType, listInputMediaTypes, parseContentType, rdfSyntaxOf } from "./media-types.js";
import { decodeText } from "./parameters.js";
import { readBody, unzipped } from "./request-body.js";

const MULTIPART = "multipart/form-data";
/** These do not settle the syntax, so the content decides. */
const VAGUE_TYPES = ["", "text/plain", "application/octet-stream", "application/gzip", "application/xml", "text/xml"];
/** The readers pause between chunks. */
const CHUNK_BYTES = 1 << 18;

/** The RDF documents in a request: its body, or each file of a form. */
export async function readUploads(exchange: Exchange, baseIri: string): Promise<Source[]> {
  const header = exchange.request.headers["content-type"] ?? "";
  const type = parseContentType(header);
  if (type.mediaType !== MULTIPART) {
    checkIsRdf(type);
    return [sourceOf(await readBody(exchange), type, "body", baseIri)];
  }

  const body = new Response(await readBody(exchange), { headers: { "content-type": header } });
  const form = await body.formData().catch(() => {
    throw new HttpError(400, `the body is not well-formed ${MULTIPART}`);
  });
  const sources: Source[] = [];
  for (const [field, file] of form) {
    if (typeof file === "string") throw new HttpError(400, `the form's part "${field}" is not a file`);
    const partType = parseContentType(file.type);
    checkIsRdf(partType);
    const bytes = await unzipped(exchange, Buffer.from(await file.arrayBuffer()));
    sources.push(sourceOf(bytes, partType, file.name, baseIri));
  }
  if (sources.length === 0) throw new HttpError(400, "the form has no file");
  return sources;
}

function checkIsRdf({ mediaType }: ContentType): void {
  if (VAGUE_TYPES.includes(mediaType) || rdfSyntaxOf(mediaType) !== undefined) return;
  throw new HttpError(415, `the Content-Type must be one of ${listInputMediaTypes()}, ${MULTIPART}`);
}

function sourceOf(bytes: Buffer, { mediaType, charset }: ContentType, name: string, baseIri: string): Source {
  const syntax = VAGUE_TYPES.includes(mediaType) ? undefined : rdfSyntaxOf(mediaType);
  if (charset !== undefined && charset !== "utf-8") {
    return textSource(decodeText(bytes, charset, name), { name, baseIri, syntax });
  }
  return {
    name,
    baseIri,
    syntax,
    // eslint-disable-next-line @typescript-eslint/require-await
    async *open() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}
