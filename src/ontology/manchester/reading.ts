import type { Annotation, Axiom } from "../model.js";
import type { ExpressionParser } from "./expressions.js";
import type { Survey } from "./survey.js";
import type { TermParser } from "./terms.js";
import type { Tokens } from "./tokens.js";
import type { Typing } from "./typing.js";

/** An axiom that is built only in the second reading, when the types of entities are known. */
export type PendingAxiom = () => Axiom;

/** One pass through a document. */
export interface Reading {
  readonly tokens: Tokens;
  readonly survey: Survey;
  readonly terms: TermParser;
  readonly expressions: ExpressionParser;
  readonly typing: Typing;
  readonly emit: (annotations: readonly Annotation[], axiom: PendingAxiom) => void;
}
