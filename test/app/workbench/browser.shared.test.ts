import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { eventually, NUMBERS, PETS, serve, spawnServer, TOKEN } from "../server/servers.js";

const NAMES = ["chromium", "chromium-browser"];
/** They keep Chromium from calling home. */
const FLAGS = [
  "disable-gpu",
  "disable-quic",
  "no-first-run",
  "disable-background-networking",
  "disable-component-update",
  "disable-sync",
];

/** Typing over a selection makes Chromium itself try an inline style, which is refused and does no harm. */
const POLICY_VIOLATION = /^(?!Applying inline style).*(Content.Security.Policy|Trusted)/i;

let browser;

beforeAll(async () => {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = folders.flatMap((folder) => NAMES.map((name) => join(folder, name))).find(existsSync);
  if (executablePath === undefined) throw new Error("this test needs chromium on the PATH (Debian: chromium)");
  browser = await chromium.launch({ executablePath, args: FLAGS.map((flag) => `--${flag}`) });
});

afterAll(() => browser?.close());

/** The test fails if the page throws, breaks its own policy, or asks any other server. */
async function open(url) {
  const page = await browser.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => POLICY_VIOLATION.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  const editor = page.getByRole("textbox", { name: "SPARQL query" });
  await editor.getByText("SELECT").waitFor();
  expect(await page.evaluate("getComputedStyle(document.querySelector('.cm-scroller')).display")).toBe("flex");
  return {
    page,
    editor,
    async run(query) {
      await editor.press("ControlOrMeta+a");
      await page.keyboard.insertText(query);
      await page.keyboard.press("ControlOrMeta+Enter");
    },
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    focused: () =>
      page.evaluate("(document.activeElement.querySelector('.row') ?? document.activeElement).textContent"),
  };
}

const expectTexts = (locator, texts) => eventually(async () => expect(await locator.allTextContents()).toEqual(texts));

test("the built command leads from a query to a proof, and the back button returns", async () => {
  const { page, run } = await open((await spawnServer(["examples/menu"])).url);
  await run("SELECT ?dish { ?dish :contains [ a :Nut ] ; a :Dessert } ORDER BY ?dish");
  await expectTexts(page.getByRole("cell"), [":baklava", ":princessCake"]);
  await page.getByRole("button", { name: "Complete", exact: true }).click();
  await page.getByText("no certain answer is missing").waitFor();
  await page.getByRole("tab", { name: "UCQ" }).click();
  await page.getByRole("textbox", { name: "The UCQ that was run" }).getByText("UNION").first().waitFor();
  await page.getByRole("tab", { name: "Results" }).click();

  await page.getByRole("link", { name: ":princessCake" }).click();
  await page.getByRole("link", { name: "Why :DishWithNuts is inferred" }).click();
  const proof = page.getByRole("tree", { name: "Proof" });
  await proof.waitFor();
  const lines = (tag) => proof.locator(`.row:has(.tag.${tag}) .statement`).allTextContents();
  expect(await proof.locator(".statement").first().textContent()).toBe(":princessCake a :DishWithNuts");
  expect(await lines("asserted")).toEqual(
    expect.arrayContaining([":princessCake :ingredient :greenCoating", ":greenCoating a :Marzipan"]),
  );
  expect(await lines("axiom")).toContainEqual(expect.stringMatching(/:Marzipan SubClassOf:? :ingredient some :Almond/));

  await page.reload();
  await proof.waitFor();
  await page.goBack();
  await proof.waitFor({ state: "hidden" });
  await page.goBack();
  await page.getByRole("complementary").waitFor({ state: "hidden" });
  await expectTexts(page.getByRole("cell"), [":baklava", ":princessCake"]);
});

test("an error is marked in place, results have pages, and data stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const { url } = await serve(`${NUMBERS} <javascript:alert(1)> rdfs:label "${markup}", "=1+1" .`);
  const { page, run } = await open(url);
  await run("SELECT * {\n  ?a nowhere:p ?b }");
  await expectTexts(page.getByRole("alert"), [expect.stringContaining("Line 2, column 6")]);
  await expectTexts(page.locator(".cm-lintRange-error"), ["nowhere:p"]);

  await run("SELECT (STR(?v) AS ?text) { ?n :value ?v } ORDER BY ?v");
  await page.getByRole("button", { name: "Next page" }).click();
  await expectTexts(page.getByRole("cell").first(), ["50"]);

  await run("SELECT ?x ?label { ?x rdfs:label ?label } ORDER BY ?label");
  await expectTexts(page.getByRole("cell"), ["javascript:alert(1)", markup, "javascript:alert(1)", "=1+1"]);
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByLabel("Download CSV").click()]);
  expect(await readFile(await download.path(), "utf8")).toContain("javascript:alert(1),'=1+1\r\n");
  await page.getByRole("link").first().click();
  await page.getByRole("region", { name: "Facts" }).getByText(markup).waitFor();
  expect(await page.locator('.workspace img[src="x"], a:not([href^="#"])').count()).toBe(0);
});

test("the keyboard alone goes through a large hierarchy to a term and back", async () => {
  const breeds = Array.from({ length: 450 }, (_, n) => `:Breed${n} rdfs:subClassOf :Cat .`).join("\n");
  const { page, press, focused } = await open((await serve(`${PETS} ${breeds}`)).url);
  await press("Tab", "ArrowRight");
  await page.getByRole("tree").waitFor();
  await press("Tab", "Tab", "Tab", "ArrowDown");
  expect(await focused()).toBe(":Cat1");
  await press("ArrowRight", "End", "ArrowUp");
  expect(await focused()).toBe("Show more (250 left)");
  await press("Enter", "ArrowLeft", "Enter");
  await page.getByRole("complementary").getByRole("link", { name: ":tom", exact: true }).waitFor();
  await press("Escape");
  expect(await focused()).toBe(":Cat1");

  await page.getByRole("searchbox").fill("breed449");
  await expectTexts(page.getByRole("treeitem").getByRole("link"), [":Breed449"]);
  await page.getByRole("tab", { name: "Overview" }).click();
  await page.getByText("SubClassOf(:Cat :Animal)").waitFor();
});

test("an update asks for the token, and a link never runs one", async () => {
  const { url, ask } = await serve();
  const { page, run } = await open(url);
  const update = "# A kitten\nINSERT DATA { :kit a :Cat }";
  for (const [token, outcome] of [
    ["guess", "wrong token"],
    [TOKEN, "1 triple inserted"],
  ]) {
    await run(update);
    await page.getByLabel("Token", { exact: true }).fill(token);
    await page.keyboard.press("Enter");
    await page.getByText(outcome).waitFor();
  }
  await page.goto(`${url}/#${new URLSearchParams({ query: "DELETE DATA { :kit a :Cat }" })}`);
  await page.getByRole("alert").waitFor();
  expect(await ask(":kit a :Animal")).toBe(true);
});
