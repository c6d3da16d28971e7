/** The list of groups with its search, filters and order, and the one group that is open. */
class Groups {
  #room = 50;
  #opened = null;

  constructor(card) {
    this.overview = card.closest(".overview");
    this.view = document.querySelector(".group");
    this.parts = [...document.querySelectorAll("script.groups")];
    this.table = new Table(card.querySelector("table"), (sort) => address.go({ sort }));
    this.byName = new Map(this.table.rows.map((row) => [row.cells[0].textContent, row]));
    this.search = element("input", { type: "search", placeholder: "Find a group", ariaLabel: "Find a group" });
    this.search.oninput = () => {
      address.note({ find: this.search.value });
      this.#list();
    };
    this.filters = [...d3.range(Number(card.dataset.dimensions)).map((d) => this.#countFilter(d)), this.#failureFilter()].filter(Boolean);
    this.status = element("p", { className: "note matches", role: "status" });
    this.more = button("Show more", "Show more groups", () => {
      const next = this.found[this.#room];
      this.#room *= 4;
      this.#list();
      next.querySelector("a").focus();
    });
    const scroll = card.querySelector(".scroll");
    scroll.before(element("div", { className: "filters" }, this.search, ...this.filters.map((filter) => filter.label)), this.status);
    scroll.after(this.more);
  }

  /** Shows what the address holds. */
  async update() {
    this.search.value = address.get("find") ?? "";
    this.#list();
    const [name, before] = [address.get("group"), this.#opened];
    if (name === before) {
      return;
    }
    this.#opened = name;
    const markup = name === null ? "" : await this.#markupOf(name);
    if (name !== this.#opened) {
      return;
    }
    const pressed = this.view.contains(document.activeElement) && document.activeElement.dataset.step;
    this.overview.hidden = name !== null;
    this.view.hidden = name === null;
    // The markup is the page's own, in which users' text is escaped.
    this.view.innerHTML = markup;
    if (name === null) {
      (this.byName.get(before)?.isConnected ? this.byName.get(before).querySelector("a") : this.search).focus();
      return;
    }
    const heading = element("h2", { tabIndex: -1 }, name);
    heading.dataset.key = this.table.names[0];
    this.view.prepend(this.#navigation(name), heading);
    activate(this.view);
    this.view.scrollIntoView();
    (this.view.querySelector(`a[data-step="${pressed}"]`) ?? heading).focus({ preventScroll: true });
  }

  #filter(name, options, passes) {
    const select = element("select", { name, onchange: () => address.go({ [name]: select.value }) });
    select.append(...options.map(([value, text]) => new Option(text, value)));
    return { name, select, passes, label: element("label", {}, `${name} `, select) };
  }

  #countFilter(dimension) {
    // The name and the number of points come first.
    const column = 2 + dimension;
    const counts = new Set(this.table.rows.map((row) => Table.number(row, column)).filter((count) => count > 0));
    const exact = d3.sort(counts).slice(0, 200).map((count) => [count, `exactly ${grouped(count)}`]);
    return this.#filter(`${featureOf(dimension)}s`, [["", "any"], ["0", "none"], ["some", "at least 1"], ...exact], (row, wanted) =>
      wanted === "some" ? Table.number(row, column) > 0 : Table.number(row, column) === Number(wanted),
    );
  }

  #failureFilter() {
    const failed = (row) => Boolean(row.querySelector(".failure"));
    const options = [["", "any"], ["failed", "failed"], ["finished", "finished"]];
    return this.table.rows.some(failed) && this.#filter("status", options, (row, wanted) => failed(row) === (wanted === "failed"));
  }

  #list() {
    const text = this.search.value.trim().toLowerCase();
    let rows = this.table.rows.filter((row) => row.cells[0].textContent.toLowerCase().includes(text));
    for (const { name, select, passes } of this.filters) {
      const wanted = address.get(name) ?? "";
      select.value = wanted;
      rows = wanted ? rows.filter((row) => passes(row, wanted)) : rows;
    }
    this.table.order = address.get("sort");
    this.found = this.table.sorted(rows);
    const shown = this.found.slice(0, this.#room);
    for (const { cells: [cell] } of shown) {
      if (!cell.firstElementChild) {
        cell.replaceChildren(choiceLink(cell.textContent, { group: cell.textContent }));
      }
      cell.firstElementChild.href = address.link({ group: cell.textContent });
    }
    this.table.show(shown);
    this.more.hidden = shown.length === rows.length;
    const all = counted(this.table.rows.length, "group");
    const matching = rows.length === this.table.rows.length ? `${all}.` : `${grouped(rows.length)} of ${all} match.`;
    const part = this.more.hidden ? "" : ` The first ${grouped(shown.length)} are shown.`;
    this.status.textContent = rows.length ? matching + part : "No group matches. Change the search or the filters.";
  }

  /** Links to the list, and to the group's neighbours in it. */
  #navigation(name) {
    const at = this.found.indexOf(this.byName.get(name));
    const steps = [["Previous", -1], ["Next", 1]].flatMap(([text, by]) => {
      const row = at >= 0 && this.found[at + by];
      const link = row && choiceLink(text, { group: row.cells[0].textContent });
      link && (link.dataset.step = by);
      return link || [];
    });
    return element("nav", {}, choiceLink("All groups", { group: null }), ...steps);
  }

  /** Unpacks the part of the page that holds a group. */
  async #markupOf(name) {
    const row = this.table.rows.indexOf(this.byName.get(name));
    if (row < 0) {
      return `<p class="notice">This page has no such group.</p>`;
    }
    const size = Number(this.parts[0].dataset.size);
    const bytes = Uint8Array.from(atob(this.parts[Math.floor(row / size)].textContent), (c) => c.charCodeAt(0));
    const text = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
    return text.split("\f")[row % size];
  }
}
