// One layer of a chart as a table of boxes. A large chart shows one block at a time.
const BLOCK = 30;
const MOVES = { Enter: [1, 0], ArrowDown: [1, 0], ArrowUp: [-1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

function heading(text, scope) {
  return Object.assign(document.createElement("th"), { textContent: text, scope, className: "text" });
}

export class Matrix {
  #labels = [];
  #blocks = [0, 0];

  constructor(element, cells, layer) {
    Object.assign(this, { element, cells, layer });
    element.addEventListener("keydown", (event) => this.#keyPressed(event));
  }

  get labels() {
    return this.#labels;
  }

  show(labels) {
    if (JSON.stringify(labels) === JSON.stringify(this.#labels)) return;
    this.#labels = labels;
    this.#blocks = this.#blocks.map((block) => (block * BLOCK < labels.length ? block : 0));
    this.box = Object.assign(document.createElement("div"), { className: "scroll" });
    this.element.replaceChildren(...(labels.length > BLOCK ? [this.#pickers()] : []), this.box);
    if (labels.length) this.#drawTable();
  }

  #pickers() {
    const pickers = document.getElementById("block-pickers").content.cloneNode(true);
    pickers.querySelectorAll("select").forEach((select, axis) => {
      for (let start = 0; start < this.#labels.length; start += BLOCK) {
        const labels = this.#labels.slice(start, start + BLOCK);
        select.add(new Option(`${labels[0]} … ${labels.at(-1)}`));
      }
      select.selectedIndex = this.#blocks[axis];
      select.addEventListener("change", () => {
        this.#blocks[axis] = select.selectedIndex;
        this.#drawTable();
      });
    });
    return pickers;
  }

  #drawTable() {
    const [rows, columns] = this.#blocks.map((block) =>
      [...this.#labels.keys()].slice(block * BLOCK, (block + 1) * BLOCK),
    );
    const table = Object.assign(document.createElement("table"), { className: "data matrix cells" });
    const titles = [this.element.dataset.corner, ...columns.map((column) => this.#labels[column])];
    table.createTHead().insertRow().append(...titles.map((title) => heading(title, "col")));
    const body = table.createTBody();
    for (const row of rows) {
      const line = body.insertRow();
      line.append(heading(this.#labels[row], "row"));
      for (const column of columns) {
        const box = line.insertCell();
        box.classList.toggle("diagonal", row === column);
        box.append(this.#input(row, column));
      }
    }
    this.box.replaceChildren(table);
  }

  #input(row, column) {
    const cell = [this.#labels[row], this.#labels[column]];
    const input = Object.assign(document.createElement("input"), {
      value: this.cells.get(...cell, this.layer),
      inputMode: "decimal",
      size: 4,
    });
    input.setAttribute("aria-label", `${this.element.dataset.label} ${this.#labels[row]} → ${this.#labels[column]}`);
    if (this.cells.isFaulty(...cell)) input.setAttribute("aria-invalid", "true");
    input.addEventListener("input", () => {
      this.cells.set(...cell, this.layer, input.value);
      input.removeAttribute("aria-invalid");
    });
    return input;
  }

  #keyPressed(event) {
    const { target: input, key } = event;
    if (!input.matches("input") || !MOVES[key] || event.ctrlKey) return;
    if (key === "ArrowLeft" && input.selectionStart > 0) return;
    if (key === "ArrowRight" && input.selectionEnd < input.value.length) return;
    event.preventDefault();
    const [down, across] = key === "Enter" && event.shiftKey ? MOVES.ArrowUp : MOVES[key];
    const box = input.parentElement;
    const line = input.closest("table").rows[box.parentElement.rowIndex + down];
    const next = line?.cells[box.cellIndex + across]?.querySelector("input");
    next?.focus();
    next?.select();
  }
}
