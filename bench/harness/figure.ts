import { formatTable } from "./table.js";

/** A measured number beside the bound that it is to keep. */
export interface Figure {
  readonly label: string;
  readonly value: number;
  readonly bound: "at most" | "at least";
  readonly target: number;
}

export function atMost(target: number, label: string, value: number): Figure {
  return { label, value, bound: "at most", target };
}

export function atLeast(target: number, label: string, value: number): Figure {
  return { label, value, bound: "at least", target };
}

export function isMet({ value, bound, target }: Figure): boolean {
  return bound === "at most" ? value <= target : value >= target;
}

/** How many times better than its target the figure is. Below 1 it is a loss. */
export function marginOf({ value, bound, target }: Figure): number {
  return bound === "at most" ? target / value : value / target;
}

export function formatValue(value: number): string {
  return value >= 100 ? value.toFixed(0) : String(Number(value.toPrecision(3)));
}

export function formatTarget({ bound, target }: Figure): string {
  return `${bound} ${formatValue(target)}`;
}

export function formatFigures(figures: readonly Figure[]): string {
  const rows = figures.map((figure) => [
    figure.label,
    formatValue(figure.value),
    formatTarget(figure),
    resultOf(figure),
  ]);
  return formatTable([["", "measured", "target", ""], ...rows]);
}

export function verdictOn(figures: readonly Figure[]): string {
  const sentence = (figure: Figure) =>
    `${figure.label} is ${formatValue(figure.value)} (target ${formatTarget(figure)}: ${resultOf(figure)}).`;
  return figures.length === 0 ? "No target is measured." : figures.map(sentence).join("\n");
}

function resultOf(figure: Figure): string {
  return isMet(figure) ? "met" : "missed";
}
