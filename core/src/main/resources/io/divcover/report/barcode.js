/** The barcode: for each dimension a page of its bars, longest first. The pages follow the chosen bar. */
class BarcodeChart {
  #firsts;
  #followed = null;

  constructor(bars) {
    this.bars = bars;
    this.#firsts = bars.byDimension.map(() => 0);
  }

  chart(width) {
    const { bars } = this;
    const finger = matchMedia("(pointer: coarse), (max-width: 600px)").matches;
    const filled = bars.byDimension.filter((rows) => rows.length).length;
    const size = finger ? Math.max(5, Math.floor(14 / filled)) : Math.max(8, Math.floor((bars.ofGroups ? 24 : 33) / filled));
    this.#follow(size);
    const rows = d3.sum(bars.byDimension, (all) => Math.min(size, all.length));
    const pitch = finger ? 28 : Math.max(bars.ofGroups ? 14 : 9, Math.min(22, 280 / rows));
    const heading = finger ? 36 : 26;
    const height = heading * bars.byDimension.length + pitch * rows + 4;
    const chart = {
      title: "Barcode",
      height,
      x: bars.axis(`scale, in ${bars.units}`),
      y: { fixed: true, ticks: [] },
      layers: [],
      targets: [],
      key: [
        { kind: "line", width: 5, colour: PALETTE.muted, label: "certain" },
        { kind: "line", width: 1.4, colour: PALETTE.muted, label: "not proven" },
        ...bars.ownKey,
      ],
    };
    const shown = [];
    const panels = [];
    let top = 1;
    bars.byDimension.forEach((all, dimension) => {
      const page = all.slice(this.#firsts[dimension], this.#firsts[dimension] + size);
      this.#heading(chart, dimension, page, size, [top - heading / height, top], heading / (width - (bars.ofGroups ? 120 : 30)));
      top -= heading / height;
      page.forEach((bar, row) => {
        const [low, high] = [row + 1, row].map((edge) => top - (edge * pitch) / height);
        shown.push({ bar, low, high, y: (low + high) / 2 });
        chart.targets.push(bars.target(bar, { box: [0, low, 1, high], pinned: true }));
      });
      panels.push([top, (top -= (Math.min(size, all.length) * pitch) / height)]);
    });
    chart.layers.unshift(
      ...bars.limits(
        () => shown.map(({ bar, low, high }) => boxOf(bars.share(bar.birth), low, bars.share(bars.shownBy(bar.birth)), high)),
        (x) => panels.map(([from, to]) => [x, from, x, to]),
      ),
    );
    shown.forEach(({ bar, y }) => this.#bar(chart, bar, y));
    if (shown.some(({ bar }) => bar.prominent)) {
      chart.key.push({ label: "* stands out" });
    }
    return chart;
  }

  #follow(size) {
    const number = this.bars.ofGroups ? null : address.get("bar");
    const bar = number !== this.#followed && this.bars.numbered(number);
    this.#followed = number;
    if (bar) {
      const row = this.bars.byDimension[bar.dimension].indexOf(bar);
      this.#firsts[bar.dimension] = row - (row % size);
    }
  }

  /** A dimension's name, which of its bars are shown, and the buttons that turn its pages. */
  #heading(chart, dimension, page, size, [low, high], side) {
    const { count } = this.bars.dimensions[dimension];
    const all = this.bars.byDimension[dimension];
    const ranks = page.filter((bar) => bar.number !== "largest").map((bar) => bar.rank + 1);
    const gaps = ranks.at(-1) - ranks[0] >= ranks.length ? "among " : "";
    const part = `${gaps}${grouped(ranks[0] ?? 0)}\u2013${grouped(ranks.at(-1) ?? 0)} of ${grouped(count)}`;
    const paged = all.length > size;
    const y = (low + high) / 2;
    const label = (text, x, more) => chart.layers.push({ kind: "labels", pinned: true, points: [x, y], texts: [text], ...more });
    label(`${capitalised(featureOf(dimension))}s`, 0, { anchor: "start", bold: true });
    label(count === 0 ? "none found" : ranks.length < count ? part : counted(count, "bar"), paged ? 1 - 2 * side : 1, {
      anchor: "end",
      colour: PALETTE.muted,
    });
    for (const [by, sign, tip] of paged ? [[-size, "\u25b2", "Longer"], [size, "\u25bc", "Shorter"]] : []) {
      const [first, right] = [this.#firsts[dimension] + by, by < 0 ? 1 - side : 1];
      const possible = first > -size && first < all.length;
      label(sign, right - side / 2, { anchor: "middle", colour: possible ? PALETTE.ink : PALETTE.grid });
      chart.targets.push({
        box: [right - side, low, right, high],
        pinned: true,
        tip: `${tip} ${featureOf(dimension)}s`,
        action: () => possible && (this.#firsts[dimension] = Math.max(0, first)),
      });
    }
  }

  #bar(chart, bar, y) {
    const colour = this.bars.colour(bar);
    const from = this.bars.share(bar.birth);
    const line = (until, width) => ({ kind: "line", name: "bar", colour, width, parts: [[from, y, this.bars.share(until), y]] });
    const label = (text, x, anchor) => ({ kind: "labels", pinned: true, points: [x, y], texts: [text], anchor, colour });
    // The dot keeps the shortest bar in sight.
    chart.layers.push({ kind: "dots", colour, width: 2, points: [from, y] }, line(bar.death, 1.4));
    if (bar.certainUntil !== null) {
      chart.layers.push(line(bar.certainUntil, 5));
    }
    if (bar.death === Infinity) {
      chart.layers.push(label("\u25b6", 1, "start"));
    }
    if (bar.group) {
      chart.y.ticks.push([y, shortened(bar.group, 14)]);
    } else if (bar.prominent) {
      chart.layers.push({ ...label("*", -0.006, "end"), bold: true });
    }
  }
}
