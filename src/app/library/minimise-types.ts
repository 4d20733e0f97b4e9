import type { Measures } from "../../repair/minimise/measures.js";
import type { LoadOptions } from "./types.js";

export interface MinimiseOptions extends Omit<LoadOptions, "graph"> {
  /** The seconds that the search and the check of its result may take. */
  readonly budget?: number;
}

export interface MinimiseSummary {
  readonly before: Measures;
  readonly after: Measures;
  /** Whether it is proved that no equivalent EL TBox is smaller. */
  readonly minimal: boolean;
  /** Why that is not proved. */
  readonly reason?: string;
  /** Axioms of the input, in functional syntax, with those that take their place: none, if they were redundant. */
  readonly changes: readonly { readonly removed: readonly string[]; readonly added: readonly string[] }[];
}
