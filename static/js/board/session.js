// What both boards do round their floor: scoring, undo and redo, and starting again.
const byId = (id) => document.getElementById(id);

export function rescore({ hint }) {
  byId("score").elements.hint.disabled = !hint;
  htmx.trigger(byId("score"), "rescore");
}

// `startFrom` takes a layout's text, or "empty".
export function follow(arrangement, startFrom) {
  arrangement.addEventListener("change", () => {
    for (const field of document.querySelectorAll("[name=at]")) field.value = arrangement.text;
    byId("undo").disabled = !arrangement.canUndo;
    byId("redo").disabled = !arrangement.canRedo;
    // A board for handing in has no hints, and no other layouts to start from.
    byId("hint")?.replaceChildren();
    if (byId("start")) byId("start").value = "";
    // In the address, the layout outlives a reload or a change of language.
    history.replaceState(null, "", `?at=${arrangement.text}`);
    rescore({ hint: false });
  });
  document.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || event.target.matches("input")) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) arrangement.redo();
    else arrangement.undo();
  });
  byId("undo").addEventListener("click", () => arrangement.undo());
  byId("redo").addEventListener("click", () => arrangement.redo());
  byId("start")?.addEventListener("change", ({ target }) => {
    const { value } = target;
    if (value) startFrom(value);
    target.value = value;
  });
}
