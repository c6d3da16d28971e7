/** A table that its headings sort. Where it would be too wide, each row becomes a block of labelled cells. */
class Table {
  static #COLLATOR = new Intl.Collator("en", { numeric: true });

  /** A column's name, after a minus if it descends; or null for the rows as they were written. */
  order = null;

  /** @param reorder is given each new order */
  constructor(table, reorder) {
    this.table = table;
    this.rows = [...table.tBodies[0].rows];
    this.headings = [...table.tHead.rows[0].cells];
    this.names = this.headings.map((heading) => heading.textContent);
    this.headings.forEach((heading, column) => {
      const name = this.names[column];
      const sort = () => reorder(this.order === name ? `-${name}` : name);
      heading.replaceChildren(element("button", { type: "button", title: "Sort", onclick: sort }, name));
    });
    let width = 0;
    new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width !== width) {
        width = contentRect.width;
        requestAnimationFrame(() => this.#fit());
      }
    }).observe(table.parentElement.parentElement);
  }

  /** The text of a cell; null where one cell stands for several. */
  static text(row, column) {
    return row.cells[column]?.colSpan === 1 ? row.cells[column].textContent : null;
  }

  /** The number that a cell holds, or NaN. */
  static number(row, column) {
    return Number((Table.text(row, column) || "none").replace(/^(p )?< ?|,(?=\d{3}\b)/g, ""));
  }

  /** Some rows in the table's order. Those without a value come last. */
  sorted(rows) {
    const descending = !this.names.includes(this.order) && Boolean(this.order?.startsWith("-"));
    const column = this.names.indexOf(descending ? this.order.slice(1) : this.order);
    this.headings.forEach((heading, own) => (heading.ariaSort = own !== column ? null : descending ? "descending" : "ascending"));
    if (column < 0) {
      return rows;
    }
    const keyed = rows.map((row) => ({ row, text: Table.text(row, column), number: Table.number(row, column) }));
    const [filled, empty] = [keyed.filter((key) => key.text), keyed.filter((key) => !key.text)];
    const numbers = filled.every((key) => !Number.isNaN(key.number));
    const compare = (a, b) => (numbers ? a.number - b.number : Table.#COLLATOR.compare(a.text, b.text));
    return [...filled.sort((a, b) => (descending ? compare(b, a) : compare(a, b))), ...empty].map((key) => key.row);
  }

  show(rows) {
    for (const row of rows) {
      row.hidden = false;
      [...row.cells].forEach((cell, column) => cell.colSpan === 1 && (cell.dataset.label = this.names[column]));
    }
    const body = this.table.tBodies[0];
    // Rows that are put back lose the focus.
    if (rows.length !== body.rows.length || rows.some((row, i) => row !== body.rows[i])) {
      const grows = body.rows.length > 0 && [...body.rows].every((row, i) => row === rows[i]);
      body.replaceChildren(...rows);
      this.table.parentElement.scrollTop *= grows ? 1 : 0;
    }
    this.#fit();
  }

  #fit() {
    this.table.classList.remove("stacked");
    this.table.classList.toggle("stacked", this.table.offsetWidth > this.table.parentElement.clientWidth + 1);
  }
}
