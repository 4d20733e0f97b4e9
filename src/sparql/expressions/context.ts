import { randomBytes } from "node:crypto";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import type { BlankNode, Variable } from "../../rdf/term.js";
import { getOrCreate } from "../../support/collections.js";
import { LimitError } from "../../support/errors.js";
import type { QueryTerms } from "../query-terms.js";
import { fromTerm, type Operand } from "./operand.js";

export interface ExpressionContext {
  readonly terms: QueryTerms;
  /** Where a variable's id stands among the registers. */
  register(name: Variable): number;
  readonly now: Date;
  readonly baseIri?: string;
  /** Told when calls have taken long enough for other work to be due. */
  readonly meter?: { pauseSoon(): void };
}

const CACHE_SLOTS = 1 << 12;
const MAX_CACHED_LENGTH = 1024;

const MAX_EVALUATION_SECONDS = 5;
const MILLISECONDS_BETWEEN_PAUSES = 5;

const states = new WeakMap<QueryTerms, ExpressionState>();

/** What the expressions of one query share. */
export class ExpressionState {
  private readonly cachedIds = new Int32Array(CACHE_SLOTS);
  private readonly cached = new Array<Operand | undefined>(CACHE_SLOTS);
  private deadline = Infinity;
  private nextPause = 0;
  private blankNodePrefix?: string;
  private blankNodes = 0;
  private readonly labelled = new Map<string, BlankNode>();

  private constructor(private readonly context: ExpressionContext) {}

  static of(context: ExpressionContext): ExpressionState {
    const state = states.get(context.terms) ?? new ExpressionState(context);
    states.set(context.terms, state);
    return state;
  }

  operand(id: TermId): Operand | undefined {
    if (id === NO_TERM) return undefined;
    const slot = id & (CACHE_SLOTS - 1);
    if (this.cachedIds[slot] === id) return this.cached[slot];
    const operand = fromTerm(this.context.terms.term(id));
    if (operand.term.length <= MAX_CACHED_LENGTH) {
      this.cachedIds[slot] = id;
      this.cached[slot] = operand;
    }
    return operand;
  }

  startEvaluation(): void {
    this.deadline = Infinity;
  }

  /** Calls on huge operands are slow, and an expression cannot pause between them: only the query can, afterwards. */
  endCall(): void {
    const now = performance.now();
    if (this.deadline === Infinity) this.deadline = now + MAX_EVALUATION_SECONDS * 1000;
    if (now > this.deadline) {
      throw new LimitError(`an expression took over ${MAX_EVALUATION_SECONDS} seconds for one solution`);
    }
    if (now < this.nextPause) return;
    this.nextPause = now + MILLISECONDS_BETWEEN_PAUSES;
    this.context.meter?.pauseSoon();
  }

  /** From here on, BNODE gives new nodes for the labels that it has seen. */
  forgetLabels(): void {
    this.labelled.clear();
  }

  /** A node that no data has, even data that an earlier update made with BNODE. */
  blankNode(label?: string): BlankNode {
    if (label !== undefined) return getOrCreate(this.labelled, label, () => this.blankNode());
    this.blankNodePrefix ??= randomBytes(8).toString("hex");
    return `_:n${this.blankNodePrefix}-${++this.blankNodes}`;
  }
}
