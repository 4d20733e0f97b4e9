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
}

const CACHE_SLOTS = 1 << 12;
const MAX_CACHED_LENGTH = 1024;

const MAX_EVALUATION_SECONDS = 2;
/** Most expressions make fewer calls than this, and so never read the clock. */
const CALLS_PER_CHECK = 4;

const scopes = new WeakMap<QueryTerms, Scope>();

/** What the expressions of one query share. */
export class Scope {
  private readonly cachedIds = new Int32Array(CACHE_SLOTS);
  private readonly cached = new Array<Operand | undefined>(CACHE_SLOTS);
  private calls = 0;
  private deadline = 0;
  private blankNodePrefix?: string;
  private blankNodes = 0;
  private readonly labelled = new Map<string, BlankNode>();

  private constructor(private readonly terms: QueryTerms) {}

  static of(terms: QueryTerms): Scope {
    const scope = scopes.get(terms) ?? new Scope(terms);
    scopes.set(terms, scope);
    return scope;
  }

  operand(id: TermId): Operand | undefined {
    if (id === NO_TERM) return undefined;
    const slot = id & (CACHE_SLOTS - 1);
    if (this.cachedIds[slot] === id) return this.cached[slot];
    const operand = fromTerm(this.terms.term(id));
    if (operand.term.length <= MAX_CACHED_LENGTH) {
      this.cachedIds[slot] = id;
      this.cached[slot] = operand;
    }
    return operand;
  }

  startEvaluation(): void {
    this.calls = 0;
  }

  /** One call is quick, but an expression may make thousands on huge operands, and cannot pause between them. */
  countCall(): void {
    if (++this.calls % CALLS_PER_CHECK !== 0) return;
    const now = performance.now();
    if (this.calls === CALLS_PER_CHECK) this.deadline = now + MAX_EVALUATION_SECONDS * 1000;
    if (now > this.deadline) {
      throw new LimitError(`an expression took over ${MAX_EVALUATION_SECONDS} seconds for one solution`);
    }
  }

  /** From here on, BNODE gives new nodes for the labels that it has seen. */
  startSolution(): void {
    if (this.labelled.size > 0) this.labelled.clear();
  }

  /** A node that no data has, even data that an earlier update made with BNODE. */
  blankNode(label?: string): BlankNode {
    if (label !== undefined) return getOrCreate(this.labelled, label, () => this.blankNode());
    this.blankNodePrefix ??= randomBytes(8).toString("hex");
    return `_:n${this.blankNodePrefix}-${++this.blankNodes}`;
  }
}
