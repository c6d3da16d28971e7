/** The persistence diagram, with a box to tick for each dimension, since their marks cover each other. */
class DiagramChart {
  /** The share of the height that the finite deaths take, and where the endless bars lie. */
  static FINITE = 0.94;
  static ENDLESS = 0.985;

  /** The squares whose bars get no marks. */
  #crowded = new Set();

  constructor(bars, holder) {
    this.bars = bars;
    this.boxes = bars.dimensions.map(() =>
      element("input", { type: "checkbox", checked: true, onchange: () => holder.figure.draw() }),
    );
    const labels = this.boxes.map((box, dimension) => element("label", {}, box, ` ${featureOf(dimension)}s`));
    holder.append(element("div", { className: "filters" }, ...(labels.length > 1 ? labels : [])));
  }

  chart() {
    const { bars } = this;
    const { FINITE, ENDLESS } = DiagramChart;
    const dimensions = d3.range(this.boxes.length).filter((dimension) => this.boxes[dimension].checked);
    const chart = {
      title: "Persistence diagram",
      aspect: 1,
      x: bars.axis(`birth, in ${bars.units}`),
      y: { ...bars.axis("death", FINITE), ticks: [[ENDLESS, "\u221e"]] },
      layers: bars.limits(
        () => [this.#band()],
        (at) => [[0, FINITE * at, at, FINITE * at]],
      ),
      targets: [],
      key: [
        ...dimensions.map((dimension) => ({
          ...{ kind: "marks", dimension, colour: colourOf(dimension) },
          label: counted(bars.dimensions[dimension].count, featureOf(dimension)),
        })),
        { kind: "marks", colour: PALETTE.muted, label: "certain" },
        { kind: "marks", colour: PALETTE.muted, hollow: true, label: "not proven" },
        ...bars.ownKey,
      ],
    };
    const squares = bars.histogram ? this.#shade(chart, dimensions) : [];
    chart.layers.push(
      { kind: "line", colour: PALETTE.grid, parts: [[0, ENDLESS, 1, ENDLESS]] },
      { kind: "line", colour: PALETTE.muted, parts: [[0, 0, 1, FINITE]] },
    );
    dimensions.forEach((dimension) => this.#marks(chart, dimension));
    chart.targets.push(...squares);
    return chart;
  }

  #y(death) {
    return death === Infinity ? DiagramChart.ENDLESS : DiagramChart.FINITE * this.bars.share(death);
  }

  /** From the diagonal up to the scale by which the guarantee says that a feature must appear. */
  #band() {
    const { bars } = this;
    const knee = Math.max(0, bars.band.floor / bars.band.factor - bars.band.offset);
    const exit = Math.max(knee, bars.end / bars.band.factor - bars.band.offset);
    const corners = [[0, 0], [0, bars.shownBy(0)], [knee, bars.shownBy(0)], [exit, bars.end], [bars.end, bars.end]];
    return corners.flatMap(([birth, death]) => [bars.share(birth), this.#y(death)]);
  }

  /** Whether a bar is one of so many in its square that its mark would only hide the shading. */
  #isCrowded(bar) {
    if (!this.bars.histogram || bar.prominent || bar.number === address.get("bar")) {
      return false;
    }
    const { start, end, bins } = this.bars.histogram;
    const step = (scale) => (scale === Infinity ? bins : Math.min(bins - 1, Math.floor((bins * (scale - start)) / (end - start))));
    return this.#crowded.has(`${step(bar.birth)} ${step(bar.death)}`);
  }

  #marks(chart, dimension) {
    const { bars } = this;
    const marked = bars.byDimension[dimension].filter((bar) => !this.#isCrowded(bar));
    const kinds = d3.group(marked, (bar) => `${bar.certainUntil === null} ${bar.own}`);
    for (const own of [...kinds.values()].reverse()) {
      const hollow = own[0].certainUntil === null;
      const points = own.flatMap((bar) => [bars.share(bar.birth), this.#y(bar.death)]);
      // Many hollow marks that overlap would look filled.
      chart.layers.push({ kind: "marks", dimension, colour: bars.colour(own[0]), hollow, opacity: hollow ? 0.55 : 1, points });
    }
    for (const bar of marked) {
      chart.targets.push(bars.target(bar, { x: bars.share(bar.birth), y: this.#y(bar.death) }));
    }
  }

  /** Shades each square by the power of ten of its bars, and returns targets that tell their counts. */
  #shade(chart, dimensions) {
    const { start, end, bins, crowded, squares } = this.bars.histogram;
    this.#crowded.clear();
    const scale = (step) => start + ((end - start) * step) / bins;
    const parts = PALETTE.shades.map(() => []);
    const targets = [];
    for (const [birth, death, ...counts] of squares) {
      const total = d3.sum(dimensions, (dimension) => counts[dimension]);
      if (total >= crowded) {
        this.#crowded.add(`${birth} ${death}`);
      }
      if (total > 0) {
        const [low, high] = death === bins ? [0.97, 1] : [this.#y(scale(death)), this.#y(scale(death + 1))];
        const box = [this.bars.share(scale(birth)), low, this.bars.share(scale(birth + 1)), high];
        parts[Math.min(parts.length, String(total).length) - 1].push(boxOf(...box));
        const kinds = dimensions.filter((dimension) => counts[dimension]).map((d) => counted(counts[d], featureOf(d)));
        const dying = death === bins ? "endless" : `dying at ${range(scale(death), scale(death + 1))}`;
        targets.push({ box, tip: `${kinds.join(", ")}: born at ${range(scale(birth), scale(birth + 1))}, ${dying}.` });
      }
    }
    chart.key.push({ label: "Bars in a square, at least:" });
    parts.forEach((own, power) => {
      if (own.length) {
        chart.layers.push({ kind: "area", name: "shading", colour: PALETTE.shades[power], parts: own });
        chart.key.push({ kind: "area", colour: PALETTE.shades[power], label: grouped(10 ** power) });
      }
    });
    return targets;
  }
}

/** The Betti curves of one dimension, from the counts of BettiCurves.java. */
function bettiChart(bars, dimension) {
  const { last, counts } = bars.betti;
  const [alive, certain, inferred] = counts[dimension];
  const most = Math.max(1, ...alive);
  // Many short bars must not flatten the few that matter.
  const [scale, top] = most > 8 ? ["symlog", 1.3 * most] : ["linear", 1.1 * most];
  const y = SCALES[scale]().domain([0, top]);
  const step = bars.share(last) / (alive.length - 1);
  const curve = (label, values, style) => ({
    ...{ kind: "line", label, ...style },
    parts: [values.flatMap((count, i) => [i * step, y(count), Math.min(i + 1, alive.length - 1) * step, y(count)])],
  });
  const tip = (i) =>
    `At ${number(bars.start + i * step * (bars.end - bars.start))}: ${counted(alive[i], featureOf(dimension))} alive, ` +
    `${grouped(certain[i])} certain${inferred ? `, ${grouped(inferred[i])} inferred` : ""}.`;
  return {
    title: `Betti curves of the ${featureOf(dimension)}s`,
    height: 130,
    x: bars.axis(`scale, in ${bars.units}`),
    y: { title: `${featureOf(dimension)}s`, scale, whole: true, stretches: [[0, 1, 0, top]] },
    layers: [
      curve("alive", alive, { colour: PALETTE.muted }),
      curve("certain", certain, { colour: colourOf(dimension), width: 2.5 }),
      ...(inferred ? [curve("inferred", inferred, { colour: PALETTE.ink, width: 1.5, dashed: true })] : []),
    ],
    targets: alive.map((_, i) => ({ box: [i * step, 0, (i + 1) * step, 1], tip: () => tip(i) })),
  };
}
