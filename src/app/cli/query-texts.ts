import { readFile } from "node:fs/promises";
import { parse } from "node:path";
import { buffer } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { causeOf, InputError } from "../../support/errors.js";

export type QueryArgument = { readonly file: string } | { readonly text: string };

export interface QueryText {
  /** A file's name without its ending, or query1, query2, … by position. */
  readonly name: string;
  /** For messages. */
  readonly label: string;
  readonly text: string;
  readonly baseIri: string;
}

export async function readQueryText(argument: QueryArgument, position: number): Promise<QueryText> {
  const numbered = { name: `query${position + 1}`, baseIri: pathToFileURL(`${process.cwd()}/`).href };
  if ("text" in argument) return { ...numbered, label: numbered.name, text: argument.text };

  const { file } = argument;
  if (file === "-") return { ...numbered, label: "standard input", text: decode(await buffer(process.stdin), file) };
  const bytes = await readFile(file).catch((error: unknown) => {
    throw new InputError({ file }, `cannot be read: ${causeOf(error)}`);
  });
  return { name: parse(file).name, label: file, text: decode(bytes, file), baseIri: pathToFileURL(file).href };
}

/** UTF-8, or UTF-16 with a byte-order mark. */
function decode(bytes: Buffer, file: string): string {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split("\uFFFD")[0].split("\n").length;
    throw new InputError({ file, line }, `this is not valid ${encoding.toUpperCase()}: save the file as UTF-8`);
  }
}
