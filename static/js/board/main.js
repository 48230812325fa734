import { rove } from "../roving.js";
import { Arrangement } from "./arrangement.js";
import { enableDragging } from "./dragging.js";
import { follow, rescore } from "./session.js";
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

arrangement.addEventListener("change", () => hold(null));
follow(arrangement, (text) => arrangement.replace(text === "empty" ? settings.pins : text.split(".").map(Number)));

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
document.addEventListener("keydown", ({ key }) => key === "Escape" && hold(null));

byId("ask-hint")?.addEventListener("click", () => rescore({ hint: true }));
byId("hint")?.addEventListener("click", ({ target }) => {
  if (!target.dataset.layout) return;
  arrangement.replace(target.dataset.layout.split(".").map(Number));
  byId("ask-hint").focus();
});

hold(null);
