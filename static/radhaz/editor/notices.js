// Says what is not saved and why, and offers the ways to settle it.

import { drafts, link, stored, unread } from "./drafts.js";
import { add, copyOf, find, giveUp, insist } from "./items.js";
import { canEdit, element, onRedraw, rebuild, redraw, setText } from "./page.js";
import { bringIntoView } from "./scene.js";
import { select, selected, useTool } from "./selection.js";

const MOST_SHOWN = 3;
const PASSING_MS = 6000;
// What to call each value in a clash. The map shows both sides of those that have no figure here.
const ON_THE_MAP = { east_m: "position", north_m: "position", outline: "outline", sha256: "file" };
const NAMED = {
  name: "name", kind: "kind", tier: "people", height_m: "height", center_height_m: "height", power_w: "power",
  azimuth_from_deg: "first azimuth", azimuth_to_deg: "last azimuth", min_elevation_deg: "lowest elevation",
  max_elevation_deg: "highest elevation", satellite: "satellite", arc_end: "arc’s end", width_m: "width", up_azimuth_deg: "azimuth",
};

let message = null;

// Shows a sentence. Good news goes away by itself.
export function tell(text, { isGood = false } = {}) {
  const own = text && { text, isGood };
  message = own;
  if (isGood) setTimeout(() => message === own && tell(null), PASSING_MS);
  redraw();
}

function card(tone, text, choices = {}) {
  const buttons = Object.entries(choices).filter(([, onclick]) => onclick)
    .map(([words, onclick]) => element("button", { type: "button", className: "btn btn-sm btn-outline-secondary", onclick }, words));
  return element("div", { className: `notice ${tone}` }, element("p", {}, text), buttons.length && element("div", { className: "actions" }, ...buttons));
}

const nameOf = ({ whole }) => (whole.name ? `“${whole.name}”` : "the picture");

function clashCard(key, draft) {
  const { author, fields } = draft.clash;
  const theirs = stored.get(key)?.values;
  if (!theirs) {
    return card("warning", `${author} removed ${nameOf(draft)} while you changed it.`, { "Put it back": () => insist(key), "Leave it removed": () => giveUp(key) });
  }
  if (!draft.after) {
    return card("warning", `${author} changed ${nameOf(draft)} before you removed it.`, { "Remove it anyway": () => insist(key), "Keep it": () => giveUp(key) });
  }
  const describe = (name) => ON_THE_MAP[name] ?? `${NAMED[name]} (theirs ${theirs[name] ?? "blank"}, yours ${draft.after[name] ?? "blank"})`;
  const keepBoth = () => {
    const mine = copyOf(find(key));
    giveUp(key);
    select(...add(mine));
  };
  const what = new Intl.ListFormat("en").format(new Set(fields.map(describe)));
  return card("warning", `${author} also changed ${nameOf(draft)}: its ${what}. Yours is not saved yet.`, {
    "Keep mine": () => insist(key),
    "Use theirs": () => giveUp(key),
    "Keep both": draft.kind !== "picture" && keepBoth,
  });
}

function faultCard(key, draft) {
  const mend = () => {
    useTool();
    select(key);
    bringIntoView(find(key));
  };
  const text = `Not saved yet: ${nameOf(draft)}. ${draft.faults[0].message}`;
  return card("warning", text, { "Show it": selected()?.key !== key && find(key) && mend, [draft.before ? "Discard the change" : "Discard it"]: () => giveUp(key) });
}

// A new item that is selected has its fault at its field, and its own button to remove it.
const needsCard = ([key, draft]) => draft.clash || draft.before || key !== selected()?.key;

function draw() {
  const troubled = [...drafts].filter(([, draft]) => draft.clash || draft.faults?.length);
  const waiting = drafts.size + unread.size;
  const offline = link.trouble && `${link.trouble} ${waiting ? "Your changes are kept here, and will be saved when it answers." : "This plan may be out of date."}`;
  const facts = [troubled, troubled.map(([key]) => stored.get(key)), offline, message, selected()?.key];
  rebuild(document.getElementById("notices"), facts, () => [
    offline && card("warning", offline),
    ...troubled.filter(needsCard).slice(0, MOST_SHOWN).map(([key, draft]) => (draft.clash ? clashCard : faultCard)(key, draft)),
    message && card(message.isGood ? "good" : "warning", message.text, { Close: !message.isGood && (() => tell(null)) }),
  ]);
  if (!canEdit) return;
  const saving = document.getElementById("saving");
  const unsaved = link.trouble ? waiting : troubled.length;
  setText(saving, unsaved ? `${unsaved} not saved` : waiting ? "Saving…" : "Saved");
  saving.classList.toggle("unsaved", unsaved > 0);
}

export function startNotices() {
  onRedraw(draw);
}
