import { withSeparators } from "../../../support/text.js";
import type { CompletenessView, Reason } from "../api.js";
import { dropdown, h, note } from "./dom.js";

const COMPLETE = "It is proved that no certain answer is missing.";
const INCOMPLETE =
  "Answers may be missing, and so negation, OPTIONAL and aggregates may be wrong either way. The reasons:";
const WITHOUT_REASONING = "Reasoning is off, so these are all the matches among the asserted triples.";

/** It opens to its reasons. */
export function completenessBadge({ complete, gaps }: CompletenessView, method?: string): HTMLElement {
  const meaning = method === "none" ? WITHOUT_REASONING : COMPLETE;
  const panel = h(
    "div",
    { class: "reasons", role: "group", "aria-label": "Reasons", tabindex: 0 },
    h("p", {}, complete ? meaning : INCOMPLETE),
    !complete && reasonList(gaps),
    method !== undefined && note(`Method: ${method}`),
  );
  return dropdown(complete ? "Complete" : "Incomplete", `badge ${complete ? "good" : "doubtful"}`, panel);
}

export function reasonList(reasons: readonly Reason[]): HTMLElement {
  const itemOf = ({ reason, items, count }: Reason) =>
    h(
      "li",
      {},
      reason,
      ...items.map((item) => h("code", {}, item)),
      count > items.length && note(`and ${withSeparators(count - items.length)} more`),
    );
  return h("ul", { class: "reason-list" }, ...reasons.map(itemOf));
}
