import { MATCH, type Outcome } from "../../engine/datalog/join.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { TermKind } from "../../store/dictionary.js";
import { ByteWriter, bytesOf } from "../../support/byte-writer.js";
import { CHUNK_CHARACTERS } from "../../support/chunked.js";
import type { Tally } from "../../support/tally.js";
import type { SolutionFormat } from "./formats.js";
import type { IdRows } from "./id-rows.js";

/** What `chunked` would give for the decoded rows. Terms are copied from the dictionary, and make no string each. */
export function* writeIdRows(rows: IdRows, format: SolutionFormat, tally?: Tally): Iterable<string> {
  const writer = new RowWriter(rows, format, tally);
  const { output } = writer;
  const outcomes = rows.run(rows.registers)[Symbol.iterator]();
  try {
    output.writeText(format.head);
    while (writer.writeSome(outcomes)) yield output.length >= CHUNK_CHARACTERS ? output.take() : "";
    output.writeText(format.tail);
    if (output.length > 0) yield output.take();
  } finally {
    outcomes.return?.();
  }
}

class RowWriter {
  readonly output = new ByteWriter();
  private readonly pieces;
  private isFirstRow = true;

  constructor(
    private readonly rows: IdRows,
    private readonly format: SolutionFormat,
    private readonly tally: Tally | undefined,
  ) {
    this.pieces = {
      firstRowStart: bytesOf(format.rowStart),
      rowStart: bytesOf(format.betweenRows + format.rowStart),
      betweenCells: bytesOf(format.betweenCells),
      rowEnd: bytesOf(format.rowEnd),
      aroundIri: rows.columns.map((_, column) => format.aroundIri?.(column).map(bytesOf)),
    };
  }

  /** Goes on until a pause or a full chunk, and returns whether more may come. */
  writeSome(outcomes: Iterator<Outcome>): boolean {
    while (this.output.length < CHUNK_CHARACTERS) {
      const outcome = outcomes.next();
      if (outcome.done === true) return false;
      if (outcome.value !== MATCH) break;
      this.writeRow();
    }
    return true;
  }

  private writeRow(): void {
    const { output, pieces, format, tally } = this;
    const { registers, columns } = this.rows;
    output.write(this.isFirstRow ? pieces.firstRowStart : pieces.rowStart);
    let cells = 0;
    for (let column = 0; column < columns.length; column++) {
      const id = registers[columns[column]];
      if (id === NO_TERM && !format.hasEmptyCells) continue;
      if (cells++ > 0) output.write(pieces.betweenCells);
      if (id !== NO_TERM) this.writeCell(id, column);
    }
    output.write(pieces.rowEnd);
    this.isFirstRow = false;
    if (tally !== undefined) tally.total++;
  }

  private writeCell(id: TermId, column: number): void {
    const { output, format } = this;
    const { terms } = this.rows;
    const around = this.pieces.aroundIri[column];
    if (format.cell === undefined) {
      terms.copy(id, output, 0);
    } else if (around !== undefined && terms.kind(id) === TermKind.iri) {
      output.write(around[0]);
      terms.copy(id, output, "<".length);
      output.write(around[1]);
    } else {
      output.writeText(format.cell(terms.term(id), column));
    }
  }
}
