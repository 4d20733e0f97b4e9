import { NO_TERM } from "../../rdf/quad-sink.js";
import { EMPTY_SOURCE } from "../../store/composed-sources.js";
import type { Dictionary } from "../../store/dictionary.js";
import type { Source } from "../../store/source.js";
import { Join } from "../datalog/join.js";
import { type JoinAtom, planJoin, variable } from "../datalog/join-plan.js";
import type { Gap } from "./completeness.js";
import type { PatternAnswers, PatternTerm } from "./graph.js";

/** An atom over a source. If it has a term that the dictionary lacks, nothing matches it. */
export function patternAtom(source: Source, terms: readonly PatternTerm[], dictionary: Dictionary): JoinAtom {
  const operands = terms.map((term) => (typeof term === "number" ? variable(term) : dictionary.find(term)));
  return { source: operands.includes(NO_TERM) ? EMPTY_SOURCE : source, operands };
}

export function joinAnswers(atoms: readonly JoinAtom[], gaps: readonly Gap[] = []): PatternAnswers {
  return {
    gaps,
    estimate: (given) => planJoin(atoms, given).rows,
    matcher: (given, wanted) => new Join(planJoin(atoms, given), wanted),
  };
}
