/** All that the text so far means for the statements after it, apart from the numbering of blank nodes. */
export type ReaderContext =
  | { readonly kind: "lines" }
  /** `directives` are the document's prefix and base declarations, in order, as one line of Turtle. */
  | { readonly kind: "turtle"; readonly directives: string };

/**
 * What a reader shows of itself when it asks for the next chunk, so that whole statements can be read elsewhere.
 * It is then given their line ends alone.
 */
export interface ReaderState {
  /** Undefined if it is too large to hand on. */
  context(): ReaderContext | undefined;
  /** Once the text has been read, the number of its last line. */
  line(): number;
  /** It may be asked only if the text so far ends in a line feed. */
  isBetweenStatements(): boolean;
  noteReadElsewhere(hasNamedGraphs: boolean): void;
}

export function isSameContext(one: ReaderContext, other: ReaderContext | undefined): boolean {
  if (one.kind === "lines") return other?.kind === "lines";
  return other?.kind === "turtle" && other.directives === one.directives;
}
