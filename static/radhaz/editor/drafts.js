// Keeps what the server has stored, and the changes that it has not taken yet.
//
// A change is a draft until the server stores it. One that is refused, clashes with someone
// else's or gets no answer stays a draft: it stays on the map, and outlives a reload of the tab.

import { canEdit, redraw, same, settings } from "./page.js";
import { Unanswered, ask } from "./server.js";

export const POLL_MS = 4000;
const STORAGE = `drafts of ${settings.user} at ${settings.layout}`;

// By key: { kind, id, values, facts }.
export const stored = new Map();
// By key: { kind, id, before, after, whole, facts, faults, clash }. `before` and `after` hold only
// the values that change. `before` is null for a new item, and `after` for one that is removed.
export const drafts = new Map(canEdit ? JSON.parse(sessionStorage.getItem(STORAGE)) : []);
// `revision` counts the different layouts seen. `exchange` is the request under way, if any.
export const link = { trouble: "", revision: 0, exchange: null, onRenamed() {} };
// Typed values that the server has yet to read, and that are therefore no drafts yet.
export const unread = new Set();
// Each says whether the user is in the middle of something. Others' changes then wait, so that
// nothing is moved or removed from under the pointer.
export const holds = [];

// An item made here keeps its key when it gets an id, and through being removed and put back.
const ids = new Map();
const keys = new Map();
let lastLayout;

export function serverKey({ kind, id, key }) {
  return id ? `${kind}-${id}` : key;
}

function take(layout) {
  if (!same(layout, lastLayout)) link.revision += 1;
  lastLayout = layout;
  stored.clear();
  for (const item of layout.items) {
    const key = keys.get(serverKey(item)) ?? serverKey(item);
    stored.set(key, item);
    ids.set(key, item.id);
  }
}

function remember(key, kind, id) {
  ids.set(key, id);
  keys.set(serverKey({ kind, id }), key);
}

// Makes an item go `from` some values `to` others, on top of any draft that it has.
export function draft({ key, kind, from, to, whole, facts }) {
  const old = drafts.get(key);
  const before = old ? old.before && { ...from, ...old.before } : from;
  const after = to && { ...old?.after, ...to };
  const id = ids.get(key) ?? null;
  drafts.set(key, { kind, id, before, after, whole, facts, faults: old?.faults, repeated: old?.repeated });
  // What was refused may pass now, as a point does once the dish over it has moved.
  for (const each of drafts.values()) each.isRefused = false;
  changed();
}

export function discard(key) {
  drafts.delete(key);
  changed();
}

function changed() {
  keep();
  redraw();
  queueMicrotask(exchange);
}

function keep() {
  // If the tab is reloaded before an answer, nobody knows whether these were stored.
  const kept = [...drafts].map(([key, each]) => [key, { ...each, repeated: !each.isRefused }]);
  try {
    sessionStorage.setItem(STORAGE, JSON.stringify(kept));
  } catch {
    // Storage is full or forbidden. Leaving the page still asks first.
  }
}

function changesNothing({ before, after }) {
  if (!before || !after) return before === after;
  return Object.keys(after).every((name) => same(before[name], after[name]));
}

// One request at a time, so that an older layout never arrives after a newer one.
function exchange({ poll = false } = {}) {
  if (link.exchange) return;
  for (const [key, each] of drafts) if (changesNothing(each)) drafts.delete(key);
  const waiting = [...drafts].filter(([, each]) => !each.isRefused && !each.clash);
  keep();
  redraw();
  if (!waiting.length && !poll) return;
  link.exchange = (async () => {
    try {
      if (waiting.length) await send(waiting);
      else await refresh();
      link.trouble = "";
    } catch (error) {
      if (!(error instanceof Unanswered)) throw error;
      link.trouble = error.message;
      for (const [key] of waiting) if (drafts.has(key)) drafts.get(key).repeated = true;
    } finally {
      link.exchange = null;
      redraw();
    }
    if (!link.trouble) exchange();
  })();
}

async function refresh() {
  const layout = await ask("layout");
  if (!holds.some((isHeld) => isHeld())) take(layout);
}

async function send(waiting) {
  const changes = waiting.map(([, { kind, id, before, after, repeated }]) => ({ kind, id, before, after, repeated }));
  const { receipts, layout, faults } = await ask("save", { changes: JSON.stringify(changes) });
  const answers = waiting.map(([key, sent], index) => [key, sent, receipts?.[index] ?? { faults }]);
  for (const [key, { kind }, { id }] of answers) if (id) remember(key, kind, id);
  if (layout) take(layout);
  for (const answer of answers) settle(...answer);
}

function settle(key, sent, { id, faults, clash }) {
  const now = drafts.get(key);
  if (faults.length || clash) {
    if (now === sent) Object.assign(now, { faults, clash, isRefused: !clash, repeated: false });
    return;
  }
  const values = stored.get(key)?.values;
  // The server numbers a new item whose name is taken.
  const isRenamed = values && !sent.before && values.name !== sent.after.name;
  if (isRenamed) link.onRenamed(key, sent.after.name, values.name);
  if (now === sent) drafts.delete(key);
  if (now === sent || !now) return;

  // It was changed again meanwhile, and that change now starts from what was stored.
  if (isRenamed && now.after?.name === sent.after.name) now.after.name = values.name;
  const before = sent.before ? { ...now.before, ...sent.after } : { ...sent.after, ...values };
  if (!sent.before && values && now.after) {
    // Some figures only make a new item, as an antenna's size does. They are no later change.
    for (const name of Object.keys(sent.after).filter((each) => !(each in values))) {
      delete before[name];
      delete now.after[name];
    }
  }
  Object.assign(now, { id, before: sent.after && before, faults: null, repeated: false });
}

export function startSyncing() {
  for (const [key, { kind, id }] of drafts) if (id) remember(key, kind, id);
  take(JSON.parse(document.getElementById("layout").textContent));
  // Going back can show a page from the browser's cache, so ask at once.
  const poll = () => document.hidden || exchange({ poll: true });
  setInterval(poll, POLL_MS);
  for (const event of ["visibilitychange", "pageshow", "online"]) window.addEventListener(event, poll);
  window.addEventListener("beforeunload", (event) => drafts.size + unread.size && event.preventDefault());
  exchange();
}
