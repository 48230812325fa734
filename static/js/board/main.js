import { rove } from "../roving.js";
import { Arrangement } from "./arrangement.js";
import { enableDragging } from "./dragging.js";
import { BoardView } from "./view.js";

const byId = (id) => document.getElementById(id);
const settings = JSON.parse(byId("board-settings").textContent);
const [board, tray, score] = ["board", "tray", "score"].map(byId);
const arrangement = new Arrangement(score.elements.at.value);
const view = new BoardView(board, tray, settings);
const area = board.closest(".panel");
const isMovable = (department) => department >= 0 && !settings.pins[department];
const locationOf = (element) => Number(element?.closest("[data-location]")?.dataset.location ?? 0);
let held = null;

function hold(department) {
  held = department;
  view.show(arrangement, held);
}

function put(department, location) {
  if (!location || view.isOpen(location)) arrangement.move(department, location);
  hold(null);
}

function rescore({ hint }) {
  score.elements.hint.disabled = !hint;
  htmx.trigger(score, "rescore");
}

arrangement.addEventListener("change", () => {
  for (const field of document.querySelectorAll("[name=at]")) field.value = arrangement.text;
  byId("undo").disabled = !arrangement.canUndo;
  byId("redo").disabled = !arrangement.canRedo;
  byId("hint")?.replaceChildren();
  if (byId("start")) byId("start").value = "";
  // In the address, the layout outlives a reload or a change of language.
  history.replaceState(null, "", `?at=${arrangement.text}`);
  hold(null);
  rescore({ hint: false });
});

area.addEventListener("click", ({ target }) => {
  const location = locationOf(target);
  const department = Number(target.closest("[data-department]")?.dataset.department ?? -1);
  if (location && held !== null) put(held, location);
  else hold(isMovable(department) && department !== held ? department : null);
});
enableDragging(area, isMovable, (department, target) => {
  if (locationOf(target) || target?.closest("#tray")) put(department, locationOf(target));
});
rove(board, () => settings.columns);
board.addEventListener("keydown", ({ key, target }) => {
  const department = arrangement.occupant(locationOf(target));
  if (["Delete", "Backspace"].includes(key) && isMovable(department)) put(department, 0);
});
document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (key === "escape") hold(null);
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || event.target.matches("input")) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) arrangement.redo();
  else arrangement.undo();
});

byId("undo").addEventListener("click", () => arrangement.undo());
byId("redo").addEventListener("click", () => arrangement.redo());
// A board for handing in has no hints, and no other layouts to start from.
byId("ask-hint")?.addEventListener("click", () => rescore({ hint: true }));
byId("hint")?.addEventListener("click", ({ target }) => {
  if (!target.dataset.layout) return;
  arrangement.replace(target.dataset.layout.split(".").map(Number));
  byId("ask-hint").focus();
});
byId("start")?.addEventListener("change", ({ target }) => {
  const { value } = target;
  if (value) arrangement.replace(value === "empty" ? settings.pins : value.split(".").map(Number));
  target.value = value;
});

hold(null);
