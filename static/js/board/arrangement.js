// Where each department is (0 for off the floor), and the history for undo and redo.
export class Arrangement extends EventTarget {
  #past = [];
  #future = [];

  constructor(text) {
    super();
    this.locations = text.split(".").map(Number);
  }

  get text() {
    return this.locations.join(".");
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  // The department there, or -1.
  occupant(location) {
    return this.locations.indexOf(location);
  }

  // Whoever was at `location` takes the place that `department` leaves.
  move(department, location) {
    const locations = [...this.locations];
    if (location && this.occupant(location) >= 0) locations[this.occupant(location)] = locations[department];
    locations[department] = location;
    this.replace(locations);
  }

  replace(locations) {
    if (locations.join() === this.locations.join()) return;
    this.#future = [locations];
    this.redo();
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.locations);
    this.locations = from.pop();
    this.dispatchEvent(new Event("change"));
  }
}
