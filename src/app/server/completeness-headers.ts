import type { Completeness, Gap } from "../../engine/answering/completeness.js";
import { truncated } from "../../support/text.js";

export const COMPLETENESS_HEADER = "Scops-Completeness";
export const GAPS_HEADER = "Scops-Gaps";

/** Proxies commonly allow 4 KiB for all of a response's headers. */
const MAX_HEADER_LENGTH = 2048;
const MAX_TEXT_LENGTH = 200;

export function completenessHeaders({ complete, gaps }: Completeness): Record<string, string> {
  if (complete) return { [COMPLETENESS_HEADER]: "complete" };
  return { [COMPLETENESS_HEADER]: "incomplete", [GAPS_HEADER]: describeGaps(gaps) };
}

/** As many of the gaps as fit, and the number of the others. */
function describeGaps(gaps: readonly Gap[]): string {
  const shown: object[] = [];
  const headerOf = (list: readonly object[]) => asciiJson({ gaps: list, omitted: gaps.length - list.length });
  for (const { kind, reason, items } of gaps) {
    const brief = { kind, reason: truncated(reason, MAX_TEXT_LENGTH), count: items.length };
    const full = items.length === 0 ? brief : { ...brief, example: truncated(items[0], MAX_TEXT_LENGTH) };
    const fitting = [full, brief].find((gap) => headerOf([...shown, gap]).length <= MAX_HEADER_LENGTH);
    if (fitting === undefined) break;
    shown.push(fitting);
  }
  return headerOf(shown);
}

function asciiJson(value: object): string {
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[^ -~]/g, escape);
}
