/**
 * Loads the CommonJS chunks of the bundled command with the bytecode that the build saved beside them. Node's own
 * compile cache needs Node 22, and writes at run time.
 */
import { isAscii } from "node:buffer";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

/** Bytecode suits only the Node that made it. V8 also refuses any that was made under other flags. */
const BYTECODE_ENDING = `.${process.version}-${process.platform}-${process.arch}.bytecode`;
const CHECKSUM_BYTES = 4;

interface Chunk {
  readonly file: string;
  readonly source: Buffer;
  readonly script: Script;
  readonly module: { exports: unknown };
}

export class ChunkLoader {
  private readonly chunks = new Map<string, Chunk>();

  constructor(private readonly folder: string) {}

  /** The exports of a chunk in the folder, which runs the first time. */
  load(name: string): unknown {
    const file = join(this.folder, name);
    const loaded = this.chunks.get(file);
    if (loaded !== undefined) return loaded.module.exports;

    const source = readFileSync(file);
    const text = source.toString(isAscii(source) ? "latin1" : "utf8");
    const script = new Script(`(function (exports, require, module, __filename, __dirname) {${text}\n})`, {
      filename: file,
      cachedData: savedBytecode(file, source),
    });
    const module = { exports: {} };
    this.chunks.set(file, { file, source, script, module });
    const require = (id: string): unknown => (id.startsWith("./") ? this.load(id) : createRequire(file)(id));
    const run = script.runInThisContext() as (...scope: unknown[]) => void;
    run(module.exports, require, module, file, this.folder);
    return module.exports;
  }

  /** Saves the functions that have been compiled so far. */
  saveBytecode(): void {
    for (const { file, source, script } of this.chunks.values()) {
      const bytecode = script.createCachedData();
      writeFileSync(file + BYTECODE_ENDING, Buffer.concat([checksumOf(source, bytecode), bytecode]));
    }
  }
}

/** V8 would run damaged bytecode, or that of another source of the same length. Without any, it compiles the source. */
function savedBytecode(file: string, source: Buffer): Buffer | undefined {
  try {
    const saved = readFileSync(file + BYTECODE_ENDING);
    const bytecode = saved.subarray(CHECKSUM_BYTES);
    return checksumOf(source, bytecode).equals(saved.subarray(0, CHECKSUM_BYTES)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function checksumOf(source: Buffer, bytecode: Buffer): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(bytecode, crc32(source)));
  return checksum;
}
