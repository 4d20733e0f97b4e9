import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { type Dictionary, TermKind } from "../../store/dictionary.js";
import { type Columns, type Cursor, hasColumn, type Source } from "../../store/source.js";
import { range } from "../../support/collections.js";
import type { Equalities } from "../datalog/equalities.js";

const SUBJECT = 0;

/** A user sees the named individuals. In a model, a pattern is matched against all. */
export type IndividualsView = "named" | "all";

/**
 * Facts as the user sees them. In the first `individuals` columns a representative stands for each of its names.
 * Rows about hidden individuals are left out, as are those with a literal for a subject.
 */
export class ByName implements Source {
  constructor(
    private readonly facts: Source,
    private readonly individuals: number,
    private readonly equalities: Equalities,
    private readonly dictionary: Dictionary,
    private readonly view: IndividualsView,
  ) {}

  estimate(bound: Columns, constants: readonly TermId[]): number {
    const representatives = constants.map((term, column) =>
      term !== NO_TERM && column < this.individuals ? this.equalities.representative(term) : term,
    );
    return this.facts.estimate(bound, representatives);
  }

  cursor(bound: Columns): Cursor {
    const free = range(this.individuals).filter((column) => !hasColumn(bound, column));
    const visible = new VisibleCursor(this.facts.cursor(bound), this.view === "all" ? [] : free, this.dictionary);
    if (this.equalities.isEmpty) return visible;
    return new NamesCursor(visible, bound, free, this.individuals, this.equalities, this.dictionary);
  }
}

class VisibleCursor implements Cursor {
  constructor(
    private readonly facts: Cursor,
    private readonly free: readonly number[],
    private readonly dictionary: Dictionary,
  ) {}

  seek(row: Int32Array): void {
    this.facts.seek(row);
  }

  next(row: Int32Array): boolean {
    while (this.facts.next(row)) {
      if (this.isVisible(row)) return true;
    }
    return false;
  }

  /** A representative is hidden only if its whole class is. */
  private isVisible(row: Int32Array): boolean {
    const { free, dictionary } = this;
    for (let position = 0; position < free.length; position++) {
      if (dictionary.kind(row[free[position]]) === TermKind.hidden) return false;
    }
    return dictionary.kind(row[SUBJECT]) !== TermKind.literal;
  }
}

class NamesCursor implements Cursor {
  private fact = new Int32Array(0);
  /** The combination of names last given for `fact`. */
  private readonly names: Int32Array;
  private hasFact = false;

  constructor(
    private readonly facts: Cursor,
    private readonly bound: Columns,
    private readonly free: readonly number[],
    individuals: number,
    private readonly equalities: Equalities,
    private readonly dictionary: Dictionary,
  ) {
    this.names = new Int32Array(individuals);
  }

  seek(row: Int32Array): void {
    if (this.fact.length !== row.length) this.fact = new Int32Array(row.length);
    for (let column = 0; column < row.length; column++) {
      this.fact[column] = column < this.names.length ? this.equalities.representative(row[column]) : row[column];
    }
    this.facts.seek(this.fact);
    this.hasFact = false;
  }

  next(row: Int32Array): boolean {
    const { fact, names } = this;
    if (!this.hasFact || !this.nextNames()) {
      this.hasFact = this.facts.next(fact);
      if (!this.hasFact) return false;
      for (const column of this.free) names[column] = fact[column];
    }
    for (let column = 0; column < row.length; column++) {
      if (!hasColumn(this.bound, column)) row[column] = column < names.length ? names[column] : fact[column];
    }
    return true;
  }

  /** Turns the rings of the free columns like an odometer. False once all are back at their representatives. */
  private nextNames(): boolean {
    const { names, equalities, dictionary } = this;
    for (const column of this.free) {
      do names[column] = equalities.nextMember(names[column]);
      while (dictionary.kind(names[column]) === TermKind.hidden && names[column] !== this.fact[column]);
      if (names[column] !== this.fact[column]) return true;
    }
    return false;
  }
}
