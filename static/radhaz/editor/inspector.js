// The panels beside the map: the selected item's fields and level, the zones, and the clicked spot.

import { POLL_MS, holds, link, unread } from "./drafts.js";
import { panel, showFaults } from "./forms.js";
import { describeSpot } from "./geometry.js";
import { change } from "./items.js";
import { causes, headline, levelOf, levels, wanted, whyUnjudged } from "./levels.js";
import { tell } from "./notices.js";
import { editor, element, onRedraw, rebuild, redraw, setText } from "./page.js";
import { selected, tool } from "./selection.js";
import { Unanswered, ask, askOrFault } from "./server.js";

const AREA_HEIGHTS = { fence: "Stands at (m)", surface: "Floor (m)", building: "Roof (m)" };

// Text that is being read or could not be, by item and field. It is there on coming back.
const typed = new Map();
// The `input` that is being typed in, and its `item` as it was at the first keystroke.
let editing = null;

const meters = (lengths) => lengths.map((length) => `${length} m`).join(", ");

function textFor(name, values) {
  if (name === "position") return meters([values.east_m, values.north_m]);
  if (name === "outline") return values.outline.map(meters).join("\n");
  if (name === "arc") return [values.satellite, values.arc_end].filter(Boolean).join(" to ");
  return String(values[name] ?? "");
}

function drawFields(form, item) {
  const faults = [...(item.draft?.faults ?? [])];
  for (const input of form.querySelectorAll("[name]")) {
    const entry = typed.get(`${item.key} ${input.name}`);
    if (entry?.message) faults.push({ field: input.name, message: entry.message });
    const text = entry?.text ?? textFor(input.name, item.values);
    if (editing?.input !== input && input.value !== text) input.value = text;
  }
  showFaults(form, faults);
}

// Asks until the server answers, or until the value is no longer wanted.
async function read(fields, isWanted) {
  unread.add(fields);
  redraw();
  try {
    while (isWanted()) {
      try {
        return await ask("read", fields);
      } catch (error) {
        if (!(error instanceof Unanswered)) throw error;
        link.trouble = error.message;
        redraw();
        await new Promise((resume) => setTimeout(resume, POLL_MS / 2));
      }
    }
    return {};
  } finally {
    unread.delete(fields);
    redraw();
  }
}

async function saveField(input) {
  const { key, values: seen } = editing.item;
  const entry = { text: input.value };
  const name = `${key} ${input.name}`;
  editing = null;
  typed.set(name, entry);
  const isWanted = () => typed.get(name) === entry;
  const { values, faults } = await read({ [input.name]: input.value }, isWanted);
  if (!isWanted()) return;
  if (faults) {
    entry.message = faults[0].message;
    if (selected()?.key !== key) tell(`“${seen.name ?? "The picture"}” is not changed. ${entry.message}`);
  } else {
    typed.delete(name);
    change(key, values, seen);
  }
  redraw();
}

function whereabouts([east, north, height]) {
  return `${describeSpot([east, north])}, ${height.toFixed(1)} m up`;
}

function drawLevel(box, item) {
  const [level, why] = [levelOf(item), item.draft?.faults?.length ? "" : whyUnjudged(item)];
  rebuild(box, [level, why, item.kind], () => {
    if (!level) return [why && element("p", { className: "fault" }, why)];
    const spot = item.kind === "area" && element("p", { className: "note" }, `Worst at ${whereabouts(level.spot)}`);
    return [headline(level), spot, causes(level)];
  });
}

const DETAILS = {
  antenna(form, { values, facts }) {
    const owner = facts.other_licensee ? `${facts.other_licensee}’s ` : "";
    setText(form.querySelector("[data-fact]"), facts.description ? `${owner}${facts.description}${facts.count > 1 ? ` × ${facts.count}` : ""}.` : "");
    Object.assign(form.querySelector("[data-link]"), { href: facts.url ?? "", hidden: !facts.url });
    form.elements.center_height_m.placeholder = facts.height_m?.toFixed(2) ?? "";
    Object.assign(form.elements.power_w, { disabled: values.power_w === null, placeholder: "See its figures" });
  },
  area(form, item) {
    setText(form.elements.height_m.previousElementSibling, AREA_HEIGHTS[item.values.kind]);
    drawLevel(form.querySelector(".level"), item);
  },
  point(form, item) {
    drawLevel(form.querySelector(".level"), item);
  },
  picture(form, { values }) {
    const note = values.width_m ? "Drag it to move it under the plan." : "It has no scale yet, so exhibits leave it out.";
    setText(form.querySelector("[data-fact]"), note);
  },
};

function drawZones() {
  const zones = levels.zones ?? [];
  rebuild(document.getElementById("legend"), zones.map(({ label, patches }) => [label, !patches.length]), () =>
    zones.map(({ level, label, patches }) => element("li", { className: patches.length ? level : "nowhere" }, label, !patches.length && " (nowhere)")));
  const kept = levels.kept_to_bulletin?.length ? ` The bulletin’s rule still holds for ${levels.kept_to_bulletin.join(", ")}.` : "";
  setText(document.getElementById("basis"), levels.faults?.[0].message ?? (levels.standard ? `Limits: ${levels.standard}.${kept}` : ""));
}

function drawProbe() {
  const box = document.getElementById("probe");
  box.hidden = !wanted.probe || !levels.probe || Boolean(tool.panel);
  if (box.hidden) return;
  const [general, occupational] = levels.probe;
  rebuild(box.querySelector(".level"), levels.probe, () =>
    [element("p", { className: "note" }, whereabouts(general.spot)), headline(general), causes(general), headline(occupational)]);
}

function draw() {
  const item = selected();
  const name = tool.panel ?? item?.kind ?? "site";
  for (const form of editor.querySelectorAll("[data-panel]")) form.hidden = form.dataset.panel !== name;
  if (item && !tool.panel) {
    drawFields(panel(name), item);
    DETAILS[name](panel(name), item);
  }
  drawZones();
  drawProbe();
}

// Puts back what a field held, and returns whether it had been typed in.
export function revertField(input) {
  const wasTyped = typed.delete(`${selected()?.key} ${input.name}`) || editing?.input === input;
  editing = null;
  redraw();
  return wasTyped;
}

export function startInspector() {
  holds.push(() => editing);
  editor.addEventListener("submit", (event) => event.preventDefault());
  for (const form of Object.keys(DETAILS).map(panel).filter(Boolean)) {
    form.addEventListener("input", ({ target }) => { editing ??= { input: target, item: selected() }; });
    form.addEventListener("change", ({ target }) => editing && saveField(target));
    // Text that was typed and then put back as it was brings no change event.
    form.addEventListener("focusout", () => { editing = null; });
  }
  const zones = panel("site");
  zones.addEventListener("change", async () => {
    const height = zones.elements.height_m.value.trim();
    const { faults } = await askOrFault("levels", { method: "bulletin", height_m: height });
    const own = faults?.filter(({ field }) => field === "height_m") ?? [];
    showFaults(zones, own);
    if (!own.length) wanted.height_m = height;
    redraw();
  });
  onRedraw(draw);
}
