/** The public API. Every name here is documented in docs/library.md. */
export type { Clash } from "../engine/answering/clashes.js";
export type { Completeness, Gap } from "../engine/answering/completeness.js";
export { InconsistencyError } from "../engine/answering/inconsistency-error.js";
export type { Explanation, Proof } from "../engine/explanation/proof.js";
export type { Consistency, Entailment } from "../engine/checking/check-knowledge.js";
export { InputError, LimitError, ScopsError } from "../support/errors.js";
export type { Warning } from "../support/warnings.js";
export { KnowledgeBase } from "./knowledge-base.js";
export { convert } from "./library/convert.js";
export type { Conversion } from "./library/documents.js";
export type { ClassifyOptions, Hierarchy } from "./library/hierarchy.js";
export { type Minimisation, minimise } from "./library/minimise.js";
export type { MinimiseOptions, MinimiseSummary } from "./library/minimise-types.js";
export type { Profile } from "./library/profile-types.js";
export { type Repair, repair } from "./library/repair.js";
export type { RepairOptions, RepairSummary } from "./library/repair-types.js";
export { transform, type Transformation } from "./library/transform.js";
export type { TransformOptions, TransformSummary, TransformTarget } from "./library/transform-types.js";
export type {
  AskResult,
  ChangeResult,
  CheckOptions,
  ConvertOptions,
  EntailsOptions,
  ExportOptions,
  InputSyntax,
  LoadOptions,
  LoadTextOptions,
  OpenOptions,
  OutputSyntax,
  QuadInput,
  QuadResult,
  QueryResult,
  ResultFormat,
  Rewriting,
  SelectResult,
  Solution,
  QueryOptions,
  SparqlOptions,
} from "./library/types.js";
export type { Progress, Reasoning, WorkOptions } from "./options.js";
