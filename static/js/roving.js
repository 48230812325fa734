// A grid of buttons that is one stop for Tab, and that the arrow keys move within.
export function rove(grid, columnsOf) {
  grid.addEventListener("focusin", ({ target }) => {
    for (const button of grid.children) button.tabIndex = button === target ? 0 : -1;
  });
  grid.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columnsOf(), ArrowDown: columnsOf() }[event.key];
    if (!step) return;
    event.preventDefault();
    const buttons = [...grid.children];
    buttons[buttons.indexOf(event.target) + step]?.focus();
  });
}
