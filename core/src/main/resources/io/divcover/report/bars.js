/** The bars of one cloud, or the longest of each group, as BarData.java gives them. */
class Bars {
  constructor(data) {
    Object.assign(this, data);
    const [prominent, own] = [new Set(data.prominent), new Set(data.own)];
    this.byDimension = data.dimensions.map(({ rows }, dimension) =>
      rows.map(([number, rank, birth, death, certainUntil, group]) => ({
        ...{ number: String(number), rank, dimension, birth, death: death ?? Infinity, group },
        certainUntil: certainUntil === true ? (death ?? Infinity) : certainUntil,
        prominent: prominent.has(number) || number === "largest",
        own: own.has(number),
      })),
    );
  }

  /** The bar of a number, as text, if the page has it. */
  numbered(number) {
    return this.byDimension.flat().find((bar) => bar.number === number);
  }

  /** Where a scale lies on the axis. Larger scales lie at its end. */
  share(scale) {
    return Math.min(1, (scale - this.start) / (this.end - this.start));
  }

  axis(title, length = 1) {
    return { title, stretches: [[0, length, this.start, this.end]] };
  }

  /** The scale by which a feature of the points at this scale must have appeared. */
  shownBy(scale) {
    return Math.max(this.band.floor, this.band.factor * (scale + this.band.offset));
  }

  colour(bar) {
    return bar.own ? PALETTE.pale : colourOf(bar.dimension);
  }

  title(bar) {
    const certain = bar.certainUntil >= bar.death ? ", certain" : `, certain until ${number(bar.certainUntil)}`;
    const name =
      bar.number === "largest"
        ? `The largest ${featureOf(bar.dimension)}, which has no bar`
        : `${capitalised(featureOf(bar.dimension))}, bar ${bar.number}`;
    const span = range(bar.birth, bar.death) + (bar.certainUntil === null ? "" : certain);
    const kind = bar.own ? "; the box's own" : bar.prominent ? "; stands out" : "";
    return `${bar.group ? `${bar.group}: ` : ""}${name}: ${span}${kind}.`;
  }

  target(bar, place) {
    const choice = bar.group ? { group: bar.group, bar: bar.number } : { bar: bar.number };
    return { ...place, choice, tip: () => this.title(bar) };
  }

  /** The layers of the error band and of the threshold, where they are in sight. */
  limits(band, threshold) {
    const at = this.share(this.threshold);
    return [
      this.band && { kind: "area", name: "band", label: "error band", colour: PALETTE.band, parts: band() },
      this.threshold !== null && { kind: "line", label: "threshold", colour: PALETTE.muted, dashed: true, parts: threshold(at) },
    ].filter(Boolean);
  }

  get ownKey() {
    return this.own.length ? [{ kind: "line", width: 5, colour: PALETTE.pale, label: "the box's own" }] : [];
  }
}

const boxOf = (x0, y0, x1, y1) => [x0, y0, x1, y0, x1, y1, x0, y1];
