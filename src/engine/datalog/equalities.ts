import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { Run } from "../../store/run.js";

/** Each term has three cells. Zeros mean that it is alone in its class. */
const REPRESENTATIVE = 0;
const NEXT_MEMBER = 1;
const OTHER_MEMBERS = 2;
const CELLS = 3;

/**
 * Classes of equal terms: a union-find in which every member points straight at its representative, and the
 * members form a ring. Absorbing the smaller class keeps all merging within n log n steps.
 */
export class Equalities {
  private cells: Int32Array = new Int32Array(0);
  private isShared = false;

  get isEmpty(): boolean {
    return this.cells.length === 0;
  }

  /** An independent copy. The cells are copied only when either is first changed. */
  fork(): Equalities {
    const fork = new Equalities();
    fork.cells = this.cells;
    fork.isShared = this.isShared = true;
    return fork;
  }

  representative(term: TermId): TermId {
    return this.cell(term, REPRESENTATIVE) || term;
  }

  /** The next term in the ring of its class. */
  nextMember(term: TermId): TermId {
    return this.cell(term, NEXT_MEMBER) || term;
  }

  isAlone(term: TermId): boolean {
    return this.cell(term, NEXT_MEMBER) === NO_TERM;
  }

  classSize(representative: TermId): number {
    return this.cell(representative, OTHER_MEMBERS) + 1;
  }

  members(term: TermId): TermId[] {
    const members = [term];
    for (let member = this.nextMember(term); member !== term; member = this.nextMember(member)) members.push(member);
    return members;
  }

  /** Every term that is not alone. */
  *merged(): Iterable<TermId> {
    for (let term = 1; term * CELLS < this.cells.length; term++) {
      if (!this.isAlone(term)) yield term;
    }
  }

  /** Rows of a term and its representative, for every term that is not its own. */
  pairs(): Run {
    const absorbed = [...this.merged()].filter((term) => this.representative(term) !== term);
    return new Run(2, Int32Array.from(absorbed.flatMap((term) => [term, this.representative(term)])));
  }

  static fromPairs({ cells }: Run): Equalities {
    const equalities = new Equalities();
    for (let at = 0; at < cells.length; at += 2) equalities.absorb(cells[at + 1], cells[at]);
    return equalities;
  }

  /** True if neither has changed since one was forked from the other. */
  isForkOf(other: Equalities): boolean {
    return this.cells === other.cells;
  }

  /** Leaves each member of the term's class alone in a class of its own. */
  dissolve(term: TermId): void {
    if (this.isAlone(term)) return;
    const members = this.members(term);
    const cells = this.writableCells(term);
    for (const member of members) cells.fill(0, member * CELLS, (member + 1) * CELLS);
  }

  /** Merges the classes of two different representatives, of which `kept` remains one. */
  absorb(kept: TermId, absorbed: TermId): void {
    const members = this.members(absorbed);
    const [afterKept, afterAbsorbed] = [this.nextMember(kept), this.nextMember(absorbed)];
    const cells = this.writableCells(Math.max(kept, absorbed));
    for (const member of members) cells[member * CELLS + REPRESENTATIVE] = kept;
    cells[kept * CELLS + NEXT_MEMBER] = afterAbsorbed;
    cells[absorbed * CELLS + NEXT_MEMBER] = afterKept;
    cells[kept * CELLS + OTHER_MEMBERS] += members.length;
  }

  /** The rows with each term replaced by its representative. */
  canonical(rows: Run): Run {
    if (this.isEmpty || rows.cells.every((term) => this.representative(term) === term)) return rows;
    const cells = rows.cells.map((term) => this.representative(term));
    return Run.sorting(rows.arity, cells);
  }

  private cell(term: TermId, offset: number): number {
    const at = term * CELLS + offset;
    return at < this.cells.length ? this.cells[at] : 0;
  }

  private writableCells(highestTerm: TermId): Int32Array {
    const needed = (highestTerm + 1) * CELLS;
    if (this.isShared || needed > this.cells.length) {
      const cells = new Int32Array(needed > this.cells.length ? needed * 2 : this.cells.length);
      cells.set(this.cells);
      this.cells = cells;
      this.isShared = false;
    }
    return this.cells;
  }
}
