/** The one interface through which SPARQL asks for a pattern's answers. */
import type { RdfTerm } from "../../rdf/term.js";
import type { Task } from "../../support/task.js";
import type { Outcome } from "../datalog/join.js";
import type { Register } from "../datalog/join-plan.js";
import type { Gap } from "./completeness.js";

export type PatternTerm = RdfTerm | Register;
export type TriplePattern = readonly [subject: PatternTerm, predicate: PatternTerm, object: PatternTerm];

export interface BasicGraphPattern {
  readonly triples: readonly TriplePattern[];
  /** The registers of the pattern's blank nodes, which may stand for individuals that have no name. */
  readonly existential: ReadonlySet<Register>;
}

export interface Graph {
  answers(pattern: BasicGraphPattern): PatternAnswers;
}

export interface PatternAnswers {
  /** Why this pattern may miss answers, beyond the gaps of the knowledge base as a whole. */
  readonly gaps: readonly Gap[];
  /** Work after which asking for the same pattern again gives better answers. */
  readonly preparation?: Task<unknown>;
  /** The answers expected when the given registers have values. */
  estimate(given: ReadonlySet<Register>): number;
  /** With `wanted`, answers that differ only in other registers may be left out. Every answer passes the `tests`. */
  matcher(given: ReadonlySet<Register>, wanted?: ReadonlySet<Register>, tests?: readonly AnswerTest[]): Matcher;
}

/** A condition on some of a pattern's registers, which can be tried as soon as those have values. */
export interface AnswerTest {
  readonly registers: ReadonlySet<Register>;
  readonly passes: (registers: Int32Array) => boolean;
}

/** Writes one answer after another into an array of registers. */
export interface Matcher {
  start(registers: Int32Array): void;
  advance(registers: Int32Array): Outcome;
}
