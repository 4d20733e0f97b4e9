/** Figures as an SVG chart. Each bar starts at its target: to the right if it is met, to the left if it is missed. */
import { type Figure, formatTarget, formatValue, isMet, marginOf } from "./figure.js";

const WIDTH = 940;
const TOP = 56;
const ROW = 26;
const BOTTOM = 44;
const VALUE_X = 450;
const BOUND_X = 466;
const TARGET_X = 690;
const PIXELS_PER_DOUBLING = 56;
/** The scale is logarithmic, and a bar is cut off at its ends. */
const TICKS = [0.25, 0.5, 1, 2, 4, 8, 16];

const COLOURS = { met: "#11706b", missed: "#c2410c", text: "#1c2526", faint: "#5f6f70", grid: "#dde3e3" };

export function drawChart(figures: readonly Figure[], hardware: string): string {
  const bottom = TOP + figures.length * ROW;
  const height = bottom + BOTTOM;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13">`,
    "<title>The benchmarks' figures against their targets</title>",
    `<rect width="${WIDTH}" height="${height}" fill="white"/>`,
    text("measured", VALUE_X, 24, "end", COLOURS.faint),
    text("target", BOUND_X, 24, "start", COLOURS.faint),
    text("missed", TARGET_X - 12, 24, "end", COLOURS.missed),
    text("times better than the target", TARGET_X + 12, 24, "start", COLOURS.met),
    ...TICKS.flatMap((tick) => drawTick(tick, bottom)),
    ...figures.flatMap((figure, row) => drawRow(figure, TOP + row * ROW)),
    text(hardware, 12, bottom + 28, "start", COLOURS.faint),
    "</svg>\n",
  ].join("\n");
}

function drawTick(margin: number, bottom: number): string[] {
  const x = positionOf(margin);
  const colour = margin === 1 ? COLOURS.text : COLOURS.grid;
  return [
    `<line x1="${x}" y1="${TOP - 6}" x2="${x}" y2="${bottom}" stroke="${colour}"/>`,
    text(String(margin), x, TOP - 11, "middle", COLOURS.faint),
  ];
}

function drawRow(figure: Figure, top: number): string[] {
  const colour = isMet(figure) ? COLOURS.met : COLOURS.missed;
  const end = positionOf(marginOf(figure));
  const [x, width] = [Math.min(end, TARGET_X), Math.abs(end - TARGET_X)];
  const baseline = top + 16;
  return [
    text(figure.label, 12, baseline, "start", COLOURS.text),
    text(formatValue(figure.value), VALUE_X, baseline, "end", colour),
    text(formatTarget(figure), BOUND_X, baseline, "start", COLOURS.faint),
    `<rect x="${x}" y="${top + 4}" width="${width}" height="${ROW - 10}" fill="${colour}"/>`,
  ];
}

function positionOf(margin: number): number {
  const shown = Math.min(Math.max(margin, TICKS[0]), TICKS[TICKS.length - 1]);
  return Math.round(TARGET_X + Math.log2(shown) * PIXELS_PER_DOUBLING);
}

function text(content: string, x: number, y: number, anchor: "start" | "middle" | "end", colour: string): string {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}">${escaped}</text>`;
}
