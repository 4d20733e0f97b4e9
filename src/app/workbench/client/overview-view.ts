import { counted, withSeparators } from "../../../support/text.js";
import type { Overview, ProfileView, RuleCost } from "../api.js";
import { completenessBadge, reasonList } from "./badge.js";
import { type Child, duration, h, note } from "./dom.js";
import { call } from "./server.js";
import { Slot } from "./slot.js";

const FIGURES = [
  ["triples", "Asserted triples"],
  ["facts", "Materialised facts"],
  ["axioms", "Axioms"],
  ["rules", "Datalog rules"],
  ["terms", "Terms"],
] as const;

const METHODS: Readonly<Partial<Record<string, string>>> = {
  none: "Queries see the asserted triples only.",
  rl: "The axioms run as datalog rules.",
  reuse: "The axioms run as datalog rules, with one hidden individual for each existential.",
  repair: "The axioms run as datalog rules, with further rules for what the existentials imply.",
  abstraction: "One representative of each type of individual is reasoned about, and the results are transferred.",
  bounds: "Rules give a lower bound and models an upper one. The tableau decides the rest.",
};

export async function overviewView(signal: AbortSignal): Promise<Child[]> {
  const overview = await call("overview", {}, { signal });
  const profile = new Slot("body", "Checking the profiles…");
  profile.load(async () => profileOf(await call("profile", {}, { signal })));

  const figures = FIGURES.flatMap(([name, label]) => {
    const count = overview.counts[name];
    return count === undefined
      ? []
      : h("div", { class: "card" }, h("dt", {}, label), h("dd", {}, withSeparators(count)));
  });
  return [
    h("dl", { class: "figures" }, ...figures),
    h("div", { class: "pair" }, card("Method", methodOf(overview)), card("Profile", profile.element)),
    overview.rules && card("Costliest rules", rulesOf(overview.rules)),
  ];
}

function card(title: string, body: HTMLElement): HTMLElement {
  return h("section", { class: "card", "aria-label": title }, h("div", { class: "bar" }, h("h2", {}, title)), body);
}

function methodOf({ reasoning, method, because, completeness }: Overview): HTMLElement {
  return h(
    "div",
    { class: "body" },
    h("div", { class: "headline" }, h("strong", {}, method), completenessBadge(completeness, method)),
    h("p", {}, METHODS[method]),
    note(reasoning === "auto" ? "It was chosen because" : `It was asked for with --reasoning ${reasoning}.`),
    reasonList(because.map((reason) => ({ reason, items: [], count: 0 }))),
  );
}

function profileOf({ logic, profiles }: ProfileView): Child[] {
  const rows = profiles.map(({ name, violations }) => {
    if (violations.length === 0) {
      return h("div", { class: "membership" }, name, h("span", { class: "tag member" }, "yes"));
    }
    const count = violations.reduce((sum, violation) => sum + violation.count, 0);
    const verdict = h("span", { class: "tag" }, `no: ${counted(count, "axiom")}`);
    return h("details", {}, h("summary", { class: "membership" }, name, verdict), reasonList(violations));
  });
  return [h("div", { class: "headline" }, h("strong", {}, logic), note("description logic")), ...rows];
}

function rulesOf(rules: readonly RuleCost[]): HTMLElement {
  if (rules.length === 0) return note("No rule has run since the server started.");
  const figure = (...content: Child[]) => h("td", { class: "number" }, ...content);
  const rows = rules.map(({ rule, axioms, milliseconds, matches, derived }) => {
    const share = h("span", { class: "share" });
    share.style.width = `${(100 * milliseconds) / rules[0].milliseconds}%`;
    return h(
      "tr",
      {},
      h("td", {}, ...axioms.map((axiom) => h("code", {}, axiom)), h("code", { class: "rule" }, rule)),
      figure(duration(milliseconds), share),
      figure(withSeparators(matches)),
      figure(withSeparators(derived)),
    );
  });
  const heads = ["Time", "Matches", "New facts"].map((title) => h("th", { scope: "col", class: "number" }, title));
  const head = h("tr", {}, h("th", { scope: "col" }, "Axioms, and the rule made from them"), ...heads);
  return h("div", { class: "scroll" }, h("table", { class: "rules" }, h("thead", {}, head), h("tbody", {}, ...rows)));
}
