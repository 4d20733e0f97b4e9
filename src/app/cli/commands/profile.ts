import { counted, printable, truncated, withSeparators } from "../../../support/text.js";
import type { Profile } from "../../library/profile-types.js";
import { profileOf } from "../../profile.js";
import { EXIT, type ExitStatus } from "../exit.js";
import { loadInputs, type ReasoningOptions } from "../load-inputs.js";
import { sayWarnings } from "../messages.js";
import { checkWritable, writeJson, writeOutput } from "../output.js";

export interface ProfileOptions extends ReasoningOptions {
  readonly format: "text" | "json";
}

const METHODS: Readonly<Record<Profile["auto"]["method"], string>> = {
  rl: "It runs the axioms as datalog rules.",
  reuse: "It gives each existential one hidden individual.",
  repair: "It adds the rules that the existentials imply, which `scops rewrite` prints.",
  abstraction: "It reasons about one representative of each type of individual, and transfers the results.",
  bounds: "Rules give a lower bound and models an upper one. The tableau decides the rest, within --budget.",
};
const ITEMS_SHOWN = 3;
const NAMES_SHOWN = 10;
const MAX_LINE_LENGTH = 300;

export async function profile(inputs: readonly string[], options: ProfileOptions): Promise<ExitStatus> {
  await checkWritable(options.output);
  const database = await loadInputs(inputs, { ...options, reasoning: "none" });
  const { profile: found, warnings } = profileOf(database.terms, database.knowledge.dataset.union);
  sayWarnings(warnings);

  const json = { ...found, warnings: [...database.warnings, ...warnings] };
  const text = () => linesOf(found).map((line) => `${printable(truncated(line, MAX_LINE_LENGTH))}\n`);
  if (options.format === "json") await writeJson(json, options.output);
  else await writeOutput(text(), options.output);
  if (options.report !== undefined) await writeJson(json, options.report);
  return EXIT.done;
}

function linesOf({ logic, profiles, undeclared, roles, auto }: Profile): string[] {
  const lines = [`Logic: ${logic}`, ""];
  for (const [name, { member, violations }] of Object.entries(profiles)) {
    const verdict = member ? "yes" : `no, because of ${counted(violations.length, "axiom")}`;
    lines.push(`${name === "Horn" ? name : `OWL 2 ${name}`}: ${verdict}`);
    lines.push(...firstFew(violations, ({ axiom, reason }) => [`  ${reason}`, `    ${axiom}`]));
  }
  if (undeclared.length > 0) lines.push(`Not declared, and typed by their use: ${listed(undeclared)}`);
  return [...lines, "", ...roleLines(roles), "", ...planLines(auto)];
}

function roleLines(roles: Profile["roles"]): string[] {
  if (roles.length === 0) return ["No role has an existential."];
  const safe = roles.filter((role) => role.reuseSafe).map(({ role }) => role);
  const unsafe = roles.filter((role) => !role.reuseSafe);
  return [
    `Reuse-safe roles: ${listed(safe)}`,
    `Roles that are not reuse-safe: ${listed(unsafe.map(({ role }) => role))}`,
    ...firstFew(unsafe, ({ role, reason, axioms }) => [`  ${role}: ${reason}`, ...axioms.slice(0, 1).map(indented)]),
  ];
}

function planLines({ method, because, complete, gaps, impliesUnnamed }: Profile["auto"]): string[] {
  const lines = [`auto uses the method ${method}. Every answer is sound.`, `  ${METHODS[method]}`];
  lines.push("It picks that because", ...because.map((reason) => `  ${reason}`));
  if (!complete) {
    const gapLines = gaps.flatMap(({ reason, items }) => [
      `  ${reason}`,
      ...firstFew(items, (item) => [indented(item)]),
    ]);
    return [...lines, "Answers may be missing:", ...gapLines];
  }
  if (method === "bounds") return [...lines, "Each query says whether all its candidates were decided."];
  lines.push("The ontology leaves no gap in the facts about named individuals.");
  if (impliesUnnamed) {
    lines.push("It implies unnamed individuals. Blank nodes in queries match them, through query rewriting.");
  }
  return lines;
}

function firstFew<Item>(items: readonly Item[], linesFor: (item: Item) => string[]): string[] {
  const more = items.length - ITEMS_SHOWN;
  const lines = items.slice(0, ITEMS_SHOWN).flatMap(linesFor);
  return more > 0 ? [...lines, `  and ${withSeparators(more)} more, which --format json lists`] : lines;
}

function listed(names: readonly string[]): string {
  const more = names.length - NAMES_SHOWN;
  return (names.slice(0, NAMES_SHOWN).join(" ") || "none") + (more > 0 ? ` and ${withSeparators(more)} more` : "");
}

function indented(line: string): string {
  return `    ${line}`;
}
