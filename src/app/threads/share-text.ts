import { Byte } from "../../rdf/read/canonical-bytes.js";
import type { Chunks } from "../../rdf/read/chunks.js";
import type { OpenDocument } from "../../rdf/read/open-document.js";
import { isSameContext, type ReaderState } from "../../rdf/read/reader-state.js";
import { Pacer } from "../../support/task.js";
import { type Piece, TextCutter } from "./cut-text.js";
import { type Parsed, weightOf } from "./jobs.js";
import { type Destination, mergeParsed } from "./merge-parsed.js";
import type { Offer, ReaderPool } from "./reader-pool.js";

export interface Sharing {
  readonly pool: ReaderPool;
  readonly threads: number;
  readonly pieceWeight: number;
}

export interface Reading extends Destination {
  /** Of the document's reader at this moment. That of lines hands over to that of Turtle if it must. */
  state?: ReaderState;
}

interface Pending {
  readonly piece: Piece;
  readonly offer: Offer | undefined;
}

const PIECES_AHEAD_PER_THREAD = 6;

/**
 * Passes the rest of a document on to its reader, and lets workers read the pieces ahead. They guess that a piece
 * starts between statements, and in the reader's present context. If that is so when the reader gets there, their
 * result is merged, and the reader is given as many empty lines. Any other piece, and so any fault, it reads itself.
 */
export async function* shareText(
  { source, syntax, utf8, options }: OpenDocument,
  reading: Reading,
  isAtLineStart: boolean,
  { pool, threads, pieceWeight }: Sharing,
): Chunks {
  const cutter = new TextCutter(utf8, Math.ceil(pieceWeight / weightOf(1, syntax)), isAtLineStart);
  const pacer = new Pacer(options.signal);
  const ahead: Pending[] = [];

  function offerOf({ text, isWholeLines }: Piece): Offer | undefined {
    const context = isWholeLines ? reading.state?.context() : undefined;
    return context && pool.offer({ kind: "piece", text, context, baseIri: source.baseIri }, pieceWeight);
  }

  async function readAhead(): Promise<void> {
    const pieces: Piece[] = [];
    while (ahead.length + pieces.length < PIECES_AHEAD_PER_THREAD * threads) {
      const piece = await cutter.next();
      if (piece === undefined) break;
      pieces.push(piece);
    }
    for (const piece of pieces) ahead.push({ piece, offer: ahead.length === 0 ? undefined : offerOf(piece) });
  }

  async function resultOf(offer: Offer): Promise<Parsed | undefined> {
    const parsed = await pool.claim(offer);
    const { job } = offer;
    const { state } = reading;
    const isRightGuess = job.kind === "piece" && isSameContext(job.context, state?.context());
    return isRightGuess && state?.isBetweenStatements() ? parsed : undefined;
  }

  try {
    for (;;) {
      await readAhead();
      const next = ahead.shift();
      if (next === undefined) return cutter.throwIfFailed();
      const parsed = next.offer && (await resultOf(next.offer));
      if (parsed === undefined) {
        yield next.piece.text;
      } else {
        await pacer.run(mergeParsed(parsed, reading));
        pool.recycle(parsed);
        reading.state?.noteReadElsewhere(parsed.hasNamedGraphs);
        yield Buffer.alloc(parsed.lineEnds, Byte.lineFeed);
      }
      cutter.recycle(next.piece);
      if (pacer.isDue) await pacer.pause();
    }
  } finally {
    for (const { offer } of ahead) if (offer !== undefined) pool.withdraw(offer);
  }
}
