import type { TermId } from "../../../rdf/quad-sink.js";
import { TermKind } from "../../../store/dictionary.js";
import { RowTable } from "../../../store/row-table.js";
import type { Terms } from "../../../store/terms.js";
import { unique } from "../../../support/collections.js";
import type { Task } from "../../../support/task.js";
import { MATCH } from "../../datalog/join.js";
import type { Register } from "../../datalog/join-plan.js";
import type { BasicGraphPattern, Graph, Matcher, PatternAnswers } from "../graph.js";
import { hasMatch, stepsOf } from "../matcher-steps.js";

/** Values for a pattern's answer variables, in the order of `columns`. */
export type Candidate = Int32Array;

/** More candidates than this are not listed, and none of them is decided. */
const MAX_CANDIDATES = 2_000_000;
const STEPS_BETWEEN_PAUSES = 4096;

/** Finds and sifts the answers that a pattern may have beyond its lower bound. */
export class Candidates {
  readonly columns: readonly Register[];
  private readonly registers: Int32Array;
  /** For checking one candidate while a search holds the others. */
  private readonly spareRegisters: Int32Array;

  constructor(
    private readonly terms: Terms,
    readonly pattern: BasicGraphPattern,
    private readonly deadline: number,
  ) {
    const all = unique(pattern.triples.flat().filter((term) => typeof term === "number"));
    this.columns = all.filter((register) => !pattern.existential.has(register));
    this.registers = new Int32Array(Math.max(0, ...all) + 1);
    this.spareRegisters = this.registers.slice();
  }

  /** In a model, unnamed individuals are there to be matched like any other. */
  *answersIn(model: Graph): Task<PatternAnswers> {
    const plain = { triples: this.pattern.triples, existential: new Set<Register>() };
    yield* model.answers(plain).preparation ?? [];
    return model.answers(plain);
  }

  /** The answers of `upper` but for those of `lower`. Undefined if there are too many, or time ran out. */
  *among(upper: PatternAnswers, lower: PatternAnswers): Task<Candidate[] | undefined> {
    return yield* this.collect(this.matchesOf(upper, this.columns), lower);
  }

  /** The same without a model: every combination of `domains` that agrees with the matches of `known`. */
  *blindly(
    known: PatternAnswers,
    bound: readonly Register[],
    domains: ReadonlyMap<Register, readonly TermId[]>,
    lower: PatternAnswers,
  ): Task<Candidate[] | undefined> {
    const { registers } = this;
    const free = [...domains].reverse();
    function* combinations(position: number): Iterable<boolean> {
      if (position === free.length) {
        yield true;
        return;
      }
      const [register, values] = free[position];
      for (const value of values) {
        registers[register] = value;
        yield* combinations(position + 1);
      }
    }
    const starts = this.matchesOf(known, bound);
    function* all(): Iterable<boolean> {
      for (const isMatch of starts) yield* isMatch ? combinations(0) : [false];
    }
    return yield* this.collect(all(), lower);
  }

  /** Those that are among the answers. */
  *thatMatch(answers: PatternAnswers, candidates: readonly Candidate[]): Task<Candidate[]> {
    const matcher = this.checker(answers);
    const kept: Candidate[] = [];
    for (const candidate of candidates) {
      if (yield* this.isAnswer(matcher, candidate)) kept.push(candidate);
    }
    return kept;
  }

  /** Those that are not among the answers, however their values are spelt. */
  *beyond(answers: PatternAnswers, candidates: readonly Candidate[]): Task<Candidate[]> {
    const matcher = this.checker(answers);
    const kept: Candidate[] = [];
    for (const candidate of candidates) {
      if (!(yield* this.isAnswerByValue(matcher, candidate))) kept.push(candidate);
    }
    return kept;
  }

  /** True for each match, which is then in the registers, and false for a pause. */
  private *matchesOf(answers: PatternAnswers, wanted: readonly Register[]): Iterable<boolean> {
    const matcher = answers.matcher(new Set(), new Set(wanted));
    for (const outcome of stepsOf(matcher, this.registers)) yield outcome === MATCH;
  }

  private *collect(matches: Iterable<boolean>, lower: PatternAnswers): Task<Candidate[] | undefined> {
    const { columns, registers } = this;
    const { dictionary } = this.terms;
    const inLower = this.checker(lower);
    const seen = new RowTable(columns.length);
    const candidates: Candidate[] = [];
    const row = new Int32Array(columns.length);
    let steps = 0;
    for (const isMatch of matches) {
      if (!isMatch || ++steps % STEPS_BETWEEN_PAUSES === 0) {
        if (performance.now() > this.deadline || candidates.length > MAX_CANDIDATES) return undefined;
        yield;
      }
      for (let column = 0; column < columns.length; column++) row[column] = registers[columns[column]];
      if (!isMatch || row.some((term) => dictionary.kind(term) === TermKind.hidden)) continue;
      if (!(yield* this.isAnswerByValue(inLower, row)) && seen.addIfNew(row)) candidates.push(row.slice());
    }
    return candidates;
  }

  private checker(answers: PatternAnswers): Matcher {
    return answers.matcher(new Set(this.columns), new Set());
  }

  private *isAnswerByValue(matcher: Matcher, candidate: Candidate): Task<boolean> {
    for (const spelling of this.spellingsOf(candidate)) {
      if (yield* this.isAnswer(matcher, spelling)) return true;
    }
    return false;
  }

  /** The candidate, and the others that have the same values. */
  private spellingsOf(candidate: Candidate): Candidate[] {
    const { values } = this.terms;
    let spellings = [candidate];
    if (!values.hasVariants) return spellings;
    for (const [column, id] of candidate.entries()) {
      const variants = values.spellings(id);
      if (variants.length === 1) continue;
      spellings = spellings.flatMap((row) => variants.map((variant) => row.slice().fill(variant, column, column + 1)));
    }
    return spellings;
  }

  private *isAnswer(matcher: Matcher, candidate: Candidate): Task<boolean> {
    const { columns, spareRegisters: registers } = this;
    for (let column = 0; column < columns.length; column++) registers[columns[column]] = candidate[column];
    const search = hasMatch(matcher, registers);
    for (let step = search.next(); ; step = search.next()) {
      if (step.done) return step.value;
      yield;
    }
  }
}
