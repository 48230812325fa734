// Dragging by pointer events, which serve mouse and finger alike. A short press stays a click.
const LEAST_DRAG = 6;

export function enableDragging(area, canDrag, drop) {
  let drag = null;
  let hasJustDropped = false;

  const under = (event) => document.elementFromPoint(event.clientX, event.clientY);
  const highlight = (cell) => {
    area.querySelector(".drop-target")?.classList.remove("drop-target");
    cell?.classList.add("drop-target");
  };
  const end = () => {
    drag?.ghost?.remove();
    highlight(null);
    drag = null;
  };

  area.addEventListener("pointerdown", (event) => {
    const source = event.target.closest("[data-department]");
    hasJustDropped = false;
    if (event.isPrimary && !event.button && source && canDrag(Number(source.dataset.department))) {
      drag = { source, x: event.clientX, y: event.clientY };
    }
  });
  document.addEventListener("pointermove", (event) => {
    if (!drag || (!drag.ghost && Math.hypot(event.clientX - drag.x, event.clientY - drag.y) < LEAST_DRAG)) return;
    if (!drag.ghost) {
      drag.ghost = document.body.appendChild(drag.source.querySelector("b").cloneNode(true));
      drag.ghost.className = "ghost";
      drag.ghost.style.background = drag.source.style.getPropertyValue("--colour");
    }
    Object.assign(drag.ghost.style, { left: `${event.clientX}px`, top: `${event.clientY}px` });
    highlight(under(event)?.closest("[data-location][aria-disabled=false]"));
  });
  document.addEventListener("pointerup", (event) => {
    const dragged = drag?.ghost && drag.source;
    end();
    if (!dragged) return;
    hasJustDropped = true;
    drop(Number(dragged.dataset.department), under(event));
  });
  document.addEventListener("pointercancel", end);
  // The click that the browser sends after a drag is not a tap. One from the keyboard has no detail.
  area.addEventListener("click", (event) => hasJustDropped && event.detail && event.stopPropagation(), true);
}
