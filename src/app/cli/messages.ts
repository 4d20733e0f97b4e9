/** What the command line says on standard error. */
import type { Completeness, Gap } from "../../engine/answering/completeness.js";
import { printable, truncated, withSeparators } from "../../support/text.js";
import type { Warning } from "../../support/warnings.js";

const ITEMS_SHOWN = 3;
const MAX_ITEM_LENGTH = 300;

export function say(...lines: string[]): void {
  process.stderr.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

export function sayWarnings(warnings: readonly Warning[]): void {
  for (const { message, count, examples } of warnings) {
    say(`warning: ${message}${count > 1 ? ` (${withSeparators(count)} times)` : ""}`, ...itemLines(examples, 0));
  }
}

/** Gives each result's completeness line. A gap that several results share is spelt out once. */
export class CompletenessLines {
  private readonly explained = new Set<string>();

  say(summary: string, { complete, gaps }: Completeness): void {
    say(`${complete ? "complete" : "incomplete"}: ${summary}`, ...gaps.flatMap((gap) => this.linesFor(gap)));
  }

  private linesFor({ reason, items }: Gap): string[] {
    const key = [reason, ...items].join("\n");
    const isRepeat = this.explained.has(key);
    this.explained.add(key);
    return [`  ${reason}`, ...(isRepeat ? [] : itemLines(items.slice(0, ITEMS_SHOWN), items.length - ITEMS_SHOWN))];
  }
}

function itemLines(items: readonly string[], more: number): string[] {
  const lines = items.map((item) => `    ${truncated(item, MAX_ITEM_LENGTH)}`);
  return more > 0 ? [...lines, `    and ${withSeparators(more)} more, which --report lists`] : lines;
}
