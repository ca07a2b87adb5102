// Conveniences only: every page works without this file.

const SIZES = ".if-circular, .if-axes, .if-no-aperture";

// Picking a saved operator, site or antenna loads it.
document.addEventListener("change", ({ target }) => {
  if (!target.matches(".picks select")) return;
  sessionStorage.setItem("picked", target.id);
  document.getElementById("refresh").click();
});
if (sessionStorage.getItem("picked")) {
  // The next field, since the picker itself would unfold again.
  document.querySelector("#study .fields:not(.picks) input")?.focus({ preventScroll: true });
}
sessionStorage.removeItem("picked");

// Going back restores what was typed, but the results of the page as it was first sent.
window.addEventListener("pageshow", () => {
  const form = document.getElementById("study");
  if (form && performance.getEntriesByType("navigation")[0]?.type === "back_forward") {
    setTimeout(() => form.dispatchEvent(new Event("input")));
  }
});

// The usual measures are ticked in place, while the results that chose them are up to date.
// One update is out at a time, so an answer may be to earlier typing than the form now holds.
const edits = { made: 0, sent: 0, answered: 0 };
document.addEventListener("input", () => { edits.made += 1; }, true);
document.addEventListener("htmx:beforeRequest", () => { edits.sent = edits.made; });
document.addEventListener("htmx:afterSwap", () => { edits.answered = edits.sent; });
document.getElementById("tick-usual")?.addEventListener("click", (event) => {
  const names = document.getElementById("usual").value;
  if (!names || edits.answered !== edits.made) return;
  event.preventDefault();
  const { form } = event.target;
  for (const name of names.split(" ")) form.elements[`measures-${name}`].checked = true;
  form.dispatchEvent(new Event("input", { bubbles: true }));
});

// In the study form, Enter would reload a page whose results are already up to date.
document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("#study input")) event.preventDefault();
  if (event.key === "/" && !event.target.matches("input, textarea, select")) {
    event.preventDefault();
    document.getElementById("search")?.focus();
  }
});

// A size that holds a value stays in sight whatever the shape, since it still counts.
function markFilledSizes() {
  for (const box of document.querySelectorAll(SIZES)) {
    const input = box.querySelector("input");
    box.classList.toggle("filled", input.value !== "" || input === document.activeElement);
  }
}
document.addEventListener("input", markFilledSizes);
markFilledSizes();

// A field in error may be inside a folded group.
for (const field of document.querySelectorAll("details .is-invalid")) field.closest("details").open = true;
document.querySelector(".is-invalid")?.focus();

// A live update keeps open what was unfolded, and works out these two only while they are.
const COSTLY = ["remedies", "figures"];
const unfolded = new Set();
document.addEventListener("toggle", ({ target }) => {
  if (!target.matches("#live details[id]") || target.open === unfolded.has(target.id)) return;
  unfolded[target.open ? "add" : "delete"](target.id);
  if (target.open && COSTLY.includes(target.id)) document.getElementById("study").dispatchEvent(new Event("input"));
}, true);
document.addEventListener("htmx:configRequest", ({ detail }) => {
  if (detail.elt.id !== "study") return;
  for (const id of COSTLY) if (!unfolded.has(id)) detail.parameters[`${id}_folded`] = "on";
});

// After a live update, repeat each error at its field.
document.addEventListener("htmx:afterSwap", ({ target }) => {
  if (target.id !== "live") return;
  for (const id of unfolded) document.getElementById(id)?.toggleAttribute("open", true);
  for (const old of document.querySelectorAll("#study .invalid-feedback")) old.remove();
  for (const field of document.querySelectorAll("#study .is-invalid")) {
    field.classList.remove("is-invalid");
    field.removeAttribute("aria-invalid");
  }
  for (const problem of target.querySelectorAll("[data-field]")) {
    const field = document.getElementById(problem.dataset.field);
    if (!field) continue;
    const message = document.createElement("div");
    message.className = "invalid-feedback";
    message.textContent = problem.textContent;
    field.classList.add("is-invalid");
    field.setAttribute("aria-invalid", "true");
    field.after(message);
  }
});

// Results that no longer follow the typing must not look as if they did.
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.successful) showTrouble("");
});
document.addEventListener("htmx:sendError", () => showTrouble("RadHaz cannot be reached, so this page is not up to date."));
document.addEventListener("htmx:responseError", ({ detail }) => showTrouble(
  detail.xhr.status === 401
    ? "You are logged out, so this page is not up to date. Reload it and log in: what you typed comes back."
    : "RadHaz could not update this page.",
));

function showTrouble(message) {
  const banner = document.getElementById("connection");
  banner.textContent = message;
  banner.hidden = !message;
  document.getElementById("live")?.classList.toggle("stale", Boolean(message));
}

// Logging in again, in another tab, changes the token that an open form must send.
function currentToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
}
document.addEventListener("htmx:configRequest", ({ detail }) => {
  if (detail.verb === "post" && currentToken()) detail.parameters.csrfmiddlewaretoken = currentToken();
});
document.addEventListener("submit", ({ target }) => {
  const field = target.elements.csrfmiddlewaretoken;
  if (field && currentToken()) field.value = currentToken();
});
