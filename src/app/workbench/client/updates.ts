import { counted } from "../../../support/text.js";
import { button, h, note } from "./dom.js";
import { call, Refusal } from "./server.js";

const COMMENT_OR_DECLARATION = /^(?:\s|#.*\n|PREFIX\s*[^\s:]*:\s*<[^>]*>|BASE\s*<[^>]*>)*/i;
const UPDATE_START = /^(?:INSERT|DELETE|WITH|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY)\b/i;
const FORBIDDEN = 403;

/** It is kept for as long as the page is open, and stored nowhere. */
let acceptedToken: string | undefined;

export function isUpdate(text: string): boolean {
  return UPDATE_START.test(text.replace(COMMENT_OR_DECLARATION, ""));
}

/** Says what has changed. */
export async function runUpdate(update: string, needsToken: boolean, signal: AbortSignal): Promise<string> {
  const token = acceptedToken ?? (needsToken ? await askForToken() : undefined);
  try {
    const { inserted, deleted } = await call("update", { update }, { signal, token });
    acceptedToken = token;
    return `${counted(inserted, "triple")} inserted, ${counted(deleted, "triple")} deleted.`;
  } catch (error) {
    if (error instanceof Refusal && error.status === FORBIDDEN) acceptedToken = undefined;
    throw error;
  }
}

function askForToken(): Promise<string> {
  const input = h("input", { type: "password", required: true, pattern: "[!-~]+", autocomplete: "off" });
  const form = h(
    "form",
    { method: "dialog" },
    h("h2", { id: "token-title" }, "An update needs the token"),
    note("It is the one that the server was started with. The page forgets it when it is closed."),
    h("label", {}, "Token", input),
    h(
      "div",
      { class: "tools" },
      button("Cancel", () => dialog.close()),
      h("button", { class: "primary", value: "run" }, "Run the update"),
    ),
  );
  const dialog = document.body.appendChild(h("dialog", { "aria-labelledby": "token-title" }, form));
  dialog.showModal();
  return new Promise((resolve, reject) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      if (dialog.returnValue === "run") resolve(input.value);
      else reject(new Error("The update was not run."));
    });
  });
}
