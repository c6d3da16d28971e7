/**
 * All that the reader has chosen: the group, the bar, the search and each figure's view. It stands
 * after the # of the page's address, so a link, Back and Forward restore it. In a frame, as in a
 * notebook, the address belongs to the page around it, and the choices stay in memory.
 */
class Address {
  /** The choices that stand until the reader makes others. */
  defaults = {};

  #choices = new URLSearchParams(location.hash.slice(1));
  #ownsAddress = window === window.top;
  #changed;
  #waiting;

  constructor(changed) {
    this.#changed = changed;
    addEventListener("hashchange", () => {
      clearTimeout(this.#waiting);
      this.#choices = new URLSearchParams(location.hash.slice(1));
      changed();
    });
  }

  has(name) {
    return this.#choices.has(name);
  }

  get(name) {
    return this.#choices.get(name) ?? this.defaults[name] ?? null;
  }

  /** Whether all of some choices are those in force. */
  holds(choices) {
    return Object.entries(choices).every(([name, value]) => this.get(name) === value);
  }

  /** The link to the page with some other choices, of which null takes one back. */
  link(choices = {}) {
    const next = new URLSearchParams(this.#choices);
    for (const name of [...next.keys()]) {
      const ofCloud = name === "bar" || name === "feature" || name.startsWith("view-");
      // Another group has other bars and figures, and another bar lies in another place.
      if (("group" in choices && ofCloud) || ("bar" in choices && name === "view-cloud")) {
        next.delete(name);
      }
    }
    for (const [name, value] of Object.entries(choices)) {
      if (value === null || value === "") {
        next.delete(name);
      } else {
        next.set(name, value);
      }
    }
    return `#${next}`.replaceAll("%2C", ",");
  }

  /** Makes choices, as a step that Back undoes. */
  go(choices) {
    this.#write("replaceState");
    const [before, link] = [this.link(), this.link(choices)];
    this.#choices = new URLSearchParams(link.slice(1));
    this.#write(link === before ? "replaceState" : "pushState");
    this.#changed();
  }

  /** Returns to an earlier link, without a step of its own. */
  restore(link) {
    this.#choices = new URLSearchParams(link.slice(1));
    this.#write("replaceState");
    this.#changed();
  }

  /** Records what the caller shows already. Browsers limit how often an address may change. */
  note(choices) {
    this.#choices = new URLSearchParams(this.link(choices).slice(1));
    clearTimeout(this.#waiting);
    this.#waiting = setTimeout(() => this.#write("replaceState"), 150);
  }

  #write(how) {
    clearTimeout(this.#waiting);
    if (this.#ownsAddress) {
      try {
        history[how](null, "", location.href.split("#")[0] + this.link());
      } catch {
        // A sandboxed page has no history, and works all the same.
        this.#ownsAddress = false;
      }
    }
  }
}
