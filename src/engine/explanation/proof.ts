/** Why something follows. The leaves are the user's own triples and axioms. */
export interface Proof {
  /** In Manchester syntax, with the input's prefixes. */
  readonly conclusion: string;
  /** The conclusion in N-Triples terms, if it is a fact or the triple that was asked about. */
  readonly triple?: readonly [string, string, string];
  /**
   * An `assertion` and an `axiom` are leaves. A `rule` step follows from its premises, which are axioms and facts.
   * The premises of a `justification` are leaves, none of which can be spared.
   */
  readonly by: "assertion" | "axiom" | "rule" | "justification";
  readonly premises: readonly Proof[];
  /** On a step whose premises are left out, because they stand at its first occurrence in reading order. */
  readonly repeated?: true;
  /** On a justification that suffices, but of which some premise was not proved to be needed. */
  readonly minimal?: false;
}

export type Explanation =
  | { readonly kind: "entailed"; readonly proof: Proof }
  | { readonly kind: "not-entailed" }
  | { readonly kind: "unknown"; readonly reason: string };
