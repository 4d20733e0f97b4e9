import { MATCH, type Outcome } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import type { QueryTerms } from "../query-terms.js";
import type { Row } from "./results.js";

/** Solutions as the evaluation gives them. Iterating decodes the terms, which a writer of text can do without. */
export class IdRows implements Iterable<Row | undefined> {
  constructor(
    /** Starts the evaluation. At each match, the registers hold a solution. */
    readonly run: (registers: Int32Array) => Iterable<Outcome>,
    readonly registers: Int32Array,
    readonly columns: readonly Register[],
    readonly terms: QueryTerms,
  ) {}

  *[Symbol.iterator](): Iterator<Row | undefined> {
    const { registers, columns, terms } = this;
    // Nested loops repeat the outer columns from row to row, so each column keeps its last term.
    const ids = new Int32Array(columns.length);
    const row = columns.map((): Row[number] => undefined);
    for (const outcome of this.run(registers)) {
      if (outcome !== MATCH) {
        yield undefined;
        continue;
      }
      for (let at = 0; at < columns.length; at++) {
        const id = registers[columns[at]];
        if (id === ids[at]) continue;
        ids[at] = id;
        row[at] = id === NO_TERM ? undefined : terms.term(id);
      }
      yield row.slice();
    }
  }
}
