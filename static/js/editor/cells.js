// The contents of a chart, kept as the JSON of one hidden field: [row, column, text, ...] a cell.
const keyOf = (row, column) => JSON.stringify([row, column]);

function entriesIn(json) {
  try {
    return JSON.parse(json || "[]").filter(Array.isArray);
  } catch {
    return [];
  }
}

export class Cells {
  constructor(field, textsPerCell, faulty) {
    this.textsPerCell = textsPerCell;
    this.faulty = new Set(faulty.map((cell) => keyOf(...cell)));
    this.#hold(entriesIn(field.value));
    field.form.addEventListener("submit", () => (field.value = JSON.stringify(this.entries)));
  }

  get entries() {
    return [...this.byKey.values()];
  }

  get(row, column, layer) {
    return this.byKey.get(keyOf(row, column))?.[2 + layer] ?? "";
  }

  set(row, column, layer, text) {
    const key = keyOf(row, column);
    const entry = this.byKey.get(key) ?? [row, column, ...Array(this.textsPerCell).fill("")];
    entry[2 + layer] = text.trim();
    if (entry.slice(2).some(Boolean)) this.byKey.set(key, entry);
    else this.byKey.delete(key);
    this.faulty.delete(key);
  }

  isFaulty(row, column) {
    return this.faulty.has(keyOf(row, column));
  }

  rename(from, to) {
    const renamed = (label) => (label === from ? to : label);
    this.#hold(this.entries.map(([row, column, ...texts]) => [renamed(row), renamed(column), ...texts]));
  }

  mentions(label) {
    return this.entries.some(([row, column]) => row === label || column === label);
  }

  remove(label) {
    this.#hold(this.entries.filter(([row, column]) => row !== label && column !== label));
  }

  #hold(entries) {
    this.byKey = new Map(entries.map((entry) => [keyOf(entry[0], entry[1]), entry]));
  }
}
