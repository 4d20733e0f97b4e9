import { counted } from "../../../support/text.js";
import { classesView } from "./classes-view.js";
import { errorNote, fill, h } from "./dom.js";
import { Inspector } from "./inspector.js";
import { overviewView } from "./overview-view.js";
import { followPlace, go } from "./place.js";
import { QueryView } from "./query-view.js";
import { call } from "./server.js";
import { Slot } from "./slot.js";
import { Tabs } from "./tabs.js";

const query = new QueryView(onChange);
const inspector = new Inspector();
const about = h("div", { class: "about" });

/** Each is loaded when it is first seen, and again after an update. */
const lazyViews = [
  { name: "classes", label: "Classes", slot: new Slot("view classes", "Classifying…"), content: classesView },
  { name: "overview", label: "Overview", slot: new Slot("view overview", "Loading…"), content: overviewView },
];
const loaded = new Set<string>();

const views = [
  { name: "query", label: "Query", panel: query.element },
  ...lazyViews.map(({ name, label, slot }) => ({ name, label, panel: slot.element })),
];
const tabs = new Tabs("Views", views, (view) => go({ view, term: undefined, fact: undefined }));

async function loadSummary(): Promise<void> {
  try {
    const summary = await call("summary", {});
    query.learn(summary);
    const facts = [
      counted(summary.triples, "triple"),
      `reasoning: ${summary.method}`,
      !summary.isWritable && "read-only",
    ];
    fill(about, ...facts.map((text) => text && h("span", {}, text)));
  } catch (error) {
    fill(about, errorNote(error));
  }
}

function onChange(): void {
  loaded.clear();
  inspector.refresh();
  void loadSummary();
}

const brand = h("h1", {}, h("img", { src: "workbench/icon.svg", alt: "", width: 24, height: 24 }), "Scops");
document.body.append(
  h("header", { class: "masthead" }, brand, tabs.element, about),
  h("div", { class: "workspace" }, h("main", {}, ...views.map(({ panel }) => panel)), inspector.element),
);

followPlace((place) => {
  const selected = tabs.select(place.view);
  const lazy = lazyViews.find(({ name }) => name === selected && !loaded.has(name));
  lazy?.slot.load(lazy.content);
  loaded.add(selected);
  query.show(place);
  inspector.show(place);
});
void loadSummary();
