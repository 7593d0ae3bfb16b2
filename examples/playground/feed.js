const SHOWN = 24;

const element = (tag, textContent, className = '') =>
  Object.assign(document.createElement(tag), { textContent, className });

/** The latest contact events, the newest first. */
export class Feed {
  #list;
  #events = [];

  constructor(list) {
    this.#list = list;
  }

  follow(world) {
    this.#events = [];
    world.contacts$.subscribe((event) => {
      if (this.#events.unshift(event) > SHOWN) this.#events.pop();
    });
  }

  draw() {
    const rows = this.#events.map(({ time, type, a, b }) => {
      const row = document.createElement('li');
      const pair = `${a.name} on ${a === b ? 'itself' : b.name}`;
      row.append(element('time', time.toFixed(2)), element('b', type, type), element('span', pair));
      return row;
    });
    this.#list.replaceChildren(...rows);
  }
}
