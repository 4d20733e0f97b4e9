import { NO_TERM, type TermId } from "../rdf/quad-sink.js";
import { isLiteral, type Literal, type Term } from "../rdf/term.js";
import { valueKey } from "../rdf/xsd/value.js";
import { getOrCreate } from "../support/collections.js";
import { Dictionary } from "./dictionary.js";

/**
 * Groups a dictionary's literals by value. Facts keep each literal's spelling; this says which spellings mean the
 * same. It catches up with the dictionary when asked, so data whose values are never compared pays nothing.
 */
export class LiteralValues {
  private readonly keys = new Dictionary();
  /** By the id of a value's key. */
  private readonly firstSpellings: TermId[] = [NO_TERM];
  /** Only for values with several spellings. Each maps to the one list of them, which starts with the first. */
  private readonly variants = new Map<TermId, TermId[]>();
  private indexed: TermId = NO_TERM;

  constructor(private readonly dictionary: Dictionary) {}

  /** Whether any value is spelt in two ways. */
  get hasVariants(): boolean {
    this.catchUp();
    return this.variants.size > 0;
  }

  /** The terms with this one's value. The first of them stands for the value, for good. */
  spellings(term: TermId): readonly TermId[] {
    this.catchUp();
    return this.variants.get(term) ?? [term];
  }

  /** The spellings of a literal that need not be in the dictionary itself. */
  spellingsOf(literal: Literal): readonly TermId[] {
    this.catchUp();
    const key = valueKey(literal);
    const first = isLiteral(key) ? this.dictionary.find(key) : this.firstSpellings[this.keys.find(key as Term)];
    return first === NO_TERM ? [] : this.spellings(first);
  }

  private catchUp(): void {
    const { dictionary } = this;
    while (this.indexed < dictionary.size) {
      const term = ++this.indexed;
      if (!dictionary.isTypedLiteral(term)) continue;
      // The key of a string is the plain literal, so those need no index.
      const key = valueKey(dictionary.term(term) as Literal);
      const first = isLiteral(key)
        ? dictionary.intern(key)
        : (this.firstSpellings[this.keys.intern(key as Term)] ??= term);
      if (first === term) continue;
      const spellings = getOrCreate(this.variants, first, () => [first]);
      spellings.push(term);
      this.variants.set(term, spellings);
    }
  }
}
