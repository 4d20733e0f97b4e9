import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { MAX_ARITY } from "../../store/source.js";

/** A name and an arity, packed into one number. */
export type Predicate = number;

const ARITIES = MAX_ARITY + 1;

export function predicate(name: TermId, arity: number): Predicate {
  return name * ARITIES + arity;
}

export function nameOf(packed: Predicate): TermId {
  return Math.floor(packed / ARITIES);
}

export function arityOf(packed: Predicate): number {
  return packed % ARITIES;
}

/** Its facts are not stored: they merge their two arguments. */
export const EQUALITY = predicate(NO_TERM, 2);
