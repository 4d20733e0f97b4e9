import { getOrCreate } from "../../support/collections.js";

/** One reason why a result may lack answers. */
export interface Gap {
  readonly kind: "uncovered-axiom" | "not-understood" | "missing-import" | "undecided" | "budget" | "pattern" | "store";
  readonly reason: string;
  /** The axioms, triples, IRIs or values concerned. */
  readonly items: readonly string[];
}

export interface Completeness {
  /** True only if it is proved that no certain answer is missing. */
  readonly complete: boolean;
  readonly gaps: readonly Gap[];
}

/** Whether the gap is a part of the input that the axioms lack. No reasoning closes it. */
export function isUnread({ kind }: Gap): boolean {
  return kind === "missing-import" || kind === "not-understood";
}

/** Collects gaps, one for each reason. */
export class Gaps {
  private readonly byReason = new Map<string, { readonly kind: Gap["kind"]; readonly items: Set<string> }>();

  add(kind: Gap["kind"], reason: string, items: Iterable<string> = []): void {
    const gap = getOrCreate(this.byReason, reason, () => ({ kind, items: new Set<string>() }));
    for (const item of items) gap.items.add(item);
  }

  addAll(gaps: Iterable<Gap>): void {
    for (const { kind, reason, items } of gaps) this.add(kind, reason, items);
  }

  list(): Gap[] {
    return [...this.byReason].map(([reason, { kind, items }]) => ({ kind, reason, items: [...items] }));
  }
}

export function completenessOf(...lists: Iterable<Gap>[]): Completeness {
  const merged = new Gaps();
  for (const list of lists) merged.addAll(list);
  const gaps = merged.list();
  return { complete: gaps.length === 0, gaps };
}
