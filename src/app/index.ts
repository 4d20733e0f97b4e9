export type { Clash } from "../engine/answering/clashes.js";
export type { Completeness, Gap } from "../engine/answering/completeness.js";
export { InputError, ScopsError } from "../support/errors.js";
export { InconsistencyError } from "../engine/answering/inconsistency-error.js";
export { KnowledgeBase } from "./knowledge-base.js";
export type { Progress, Reasoning, WorkOptions } from "./options.js";
