/** What the page and the server say to each other. It is private to the page, and imports nothing of Node's. */

/** Each is a POST of a form to `/workbench/NAME`, answered with JSON, or with an error as plain text. */
export interface Api {
  readonly summary: Call<object, Summary>;
  readonly samples: Call<object, readonly Sample[]>;
  readonly query: Call<{ query: string; offset: number }, ResultPage>;
  readonly ucq: Call<{ query: string }, UcqView>;
  readonly update: Call<{ update: string }, { readonly inserted: number; readonly deleted: number }>;
  readonly facts: Call<{ term: string; direction: Direction; predicate?: string; offset: number }, FactPage>;
  readonly proof: Call<{ fact: string }, ExplanationView>;
  readonly classes: Call<object, ClassTree>;
  readonly overview: Call<object, Overview>;
  readonly profile: Call<object, ProfileView>;
}

interface Call<Request, Response> {
  readonly request: Request;
  readonly response: Response;
}

export const ROWS_PER_PAGE = 50;

export interface ResourceView {
  readonly kind: "resource";
  /** In N-Triples. */
  readonly term: string;
  /** With a prefix, if one fits. */
  readonly text: string;
  readonly label?: string;
}

/** A literal's `suffix` is its language or its datatype, as Turtle spells them. */
export type TermView = ResourceView | { readonly kind: "literal"; readonly text: string; readonly suffix: string };

/** A reason with the first few of the axioms or values that it concerns. */
export interface Reason {
  readonly reason: string;
  readonly items: readonly string[];
  readonly count: number;
}

export interface CompletenessView {
  readonly complete: boolean;
  readonly gaps: readonly Reason[];
}

export interface Summary {
  readonly triples: number;
  readonly method: string;
  readonly isWritable: boolean;
  readonly prefixes: readonly (readonly [name: string, namespace: string])[];
  /** For completion in the editor. */
  readonly classes: readonly string[];
  readonly properties: readonly string[];
}

export interface Sample {
  readonly title: string;
  readonly source: "file" | "vocabulary";
  readonly query: string;
}

export interface ResultPage {
  readonly variables: readonly string[];
  readonly rows: readonly (readonly (TermView | null)[])[];
  /** The rows of all pages. Unless `isCounted`, there may be more. */
  readonly total: number;
  readonly isCounted: boolean;
  readonly milliseconds: number;
  readonly method: string;
  readonly completeness: CompletenessView;
}

export interface UcqView {
  readonly sparql: string;
  readonly note: string;
}

/** Whether the term is the subject of the facts, or their object. */
export type Direction = "outgoing" | "incoming";

export interface FactPage {
  readonly term: ResourceView;
  readonly groups: readonly FactGroup[];
  /** Of all pages. */
  readonly groupCount: number;
  readonly factCount: number;
  /** False over an outside store, where no query tells the asserted triples from the others. */
  readonly marksInferred: boolean;
  readonly completeness: CompletenessView;
}

export interface FactGroup {
  readonly predicate: ResourceView;
  readonly count: number;
  /** `inferred` is the triple in N-Triples, if it is not asserted. */
  readonly values: readonly { readonly value: TermView; readonly inferred?: string }[];
}

export interface ProofStep {
  readonly conclusion: string;
  readonly triple?: readonly TermView[];
  readonly by: "assertion" | "axiom" | "rule" | "justification";
  /** Positions among the steps. */
  readonly premises: readonly number[];
  /** Its premises stand at its first occurrence. */
  readonly repeated?: true;
  readonly minimal?: false;
}

/** The first step is the fact. */
export type ExplanationView =
  | { readonly kind: "entailed"; readonly steps: readonly ProofStep[] }
  | { readonly kind: "not-entailed" }
  | { readonly kind: "unknown"; readonly reason: string };

export interface ClassNode {
  /** They are equivalent. */
  readonly members: readonly ResourceView[];
  readonly instances: number;
  readonly isUnsatisfiable: boolean;
  /** Positions among the nodes. */
  readonly children: readonly number[];
}

export interface ClassTree {
  readonly nodes: readonly ClassNode[];
  readonly roots: readonly number[];
  readonly completeness: CompletenessView;
}

export interface Overview {
  readonly reasoning: string;
  readonly method: string;
  readonly because: readonly string[];
  readonly completeness: CompletenessView;
  readonly counts: Readonly<Partial<Record<"triples" | "facts" | "axioms" | "rules" | "terms", number>>>;
  /** Absent over an outside store. */
  readonly rules?: readonly RuleCost[];
}

export interface RuleCost {
  readonly rule: string;
  readonly axioms: readonly string[];
  readonly matches: number;
  readonly derived: number;
  readonly milliseconds: number;
}

export interface ProfileView {
  readonly logic: string;
  /** The ontology is in the profiles that have no violations. */
  readonly profiles: readonly { readonly name: string; readonly violations: readonly Reason[] }[];
}
