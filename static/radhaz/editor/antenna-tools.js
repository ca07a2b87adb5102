// Placing one antenna, and a row or a grid of them.

import { focusOn, panel, readForm, showFaults } from "./forms.js";
import { at, azimuthTo, distance, rounded, spotOf } from "./geometry.js";
import { add, copyOf, items, propose } from "./items.js";
import { middle, pin } from "./map.js";
import { tell } from "./notices.js";
import { showWholeSite } from "./scene.js";
import { select, selected, tool, useTool } from "./selection.js";

const models = () => items("antenna").filter((item) => item.id);
const chosenIn = (form) => models().find((item) => String(item.id) === form.elements.model.value);

// Offers the site's antennas, starting at the one that is selected, or else the latest.
function offerModels(form, describe, ...more) {
  form.elements.model.replaceChildren(...models().map((item) => new Option(describe(item.values.name), item.id)), ...more);
  form.elements.model.value = (models().find(({ key }) => key === selected()?.key) ?? models().at(-1))?.id ?? "";
  showFaults(form);
}

export function antennaTool() {
  const form = panel("new-antenna");
  let marked = null;
  let isReading = false;

  async function newAntenna() {
    const model = chosenIn(form);
    if (model) return copyOf(model);
    const values = await readForm(form, "antenna");
    return values && { kind: "antenna", values, facts: { size_m: values.diameter_m } };
  }

  async function place(spot, keepsTool) {
    if (isReading) return;
    isReading = true;
    const antenna = await newAntenna();
    isReading = false;
    if (tool !== self) return;
    if (!antenna) return focusOn(form.querySelector(".is-invalid") ?? form.elements.name);
    select(...add({ ...antenna, values: { ...antenna.values, ...at(spot) } }));
    if (!keepsTool) useTool();
  }

  function showFields() {
    form.querySelector("fieldset").hidden = Boolean(chosenIn(form));
  }

  const self = {
    name: "antenna",
    panel: "new-antenna",
    hint: "Click where it stands. Hold Shift to place several.",
    start() {
      offerModels(form, (name) => `A copy of ${name}`, new Option("A new dish", ""));
      showFields();
      form.elements.model.onchange = showFields;
      form.onsubmit = () => place(marked?.spot ?? middle());
      if (!chosenIn(form)) focusOn(form.elements.diameter_m);
    },
    stop() {
      marked?.pin.remove();
      marked = null;
    },
    click(spot, { shiftKey } = {}) {
      // The spot is kept while its figures are typed.
      self.stop();
      if (!chosenIn(form)) marked = { spot, pin: pin(spot, "probe-mark") };
      if (chosenIn(form) || form.elements.diameter_m.value) place(spot, shiftKey);
      else focusOn(form.elements.diameter_m);
    },
  };
  return self;
}

export function gridTool() {
  if (!models().length && items("antenna").length) {
    tell("A row repeats a saved antenna, and this one is not saved yet. Try again once it is.");
    return undefined;
  }
  if (!models().length) {
    tell("A row repeats an antenna. Place the first one.", { isGood: true });
    return antennaTool();
  }
  const form = panel("grid");
  let asked = 0;

  // Returns the antennas that the form describes, or null if it has a fault or has changed since.
  async function copies() {
    const turn = ++asked;
    const { facts, values: model } = chosenIn(form) ?? {};
    const read = await readForm(form, "grid");
    if (turn !== asked || tool !== self) return null;
    const found = read?.map((values) => ({ kind: "antenna", facts, values: { ...model, ...values } }));
    propose(found ?? []);
    return found;
  }

  const self = {
    name: "grid",
    panel: "grid",
    hint: "Type the spacing, or click where the second antenna stands.",
    start() {
      offerModels(form, (name) => name);
      form.elements.spacing_m.value = Math.max(5, Math.ceil(2.5 * chosenIn(form).facts.size_m));
      form.oninput = copies;
      form.onsubmit = self.finish;
      focusOn(form.elements.in_a_row);
      copies();
    },
    stop: () => propose([]),
    click(spot) {
      const first = spotOf(chosenIn(form).values);
      form.elements.spacing_m.value = rounded(distance(spot, first), 1);
      form.elements.azimuth_deg.value = rounded(azimuthTo(spot, first), 1);
      copies();
    },
    async finish() {
      const found = await copies();
      if (!found) return;
      useTool();
      add(...found);
      showWholeSite({ onlyIfHidden: true });
    },
  };
  return self;
}
