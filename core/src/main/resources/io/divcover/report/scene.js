/** The cloud with its holes and the cycle of the chosen bar, from the points of Scene.java. */
class SceneChart {
  constructor(data, bars) {
    this.data = data;
    this.bars = bars;
    this.sites = this.#points(data.sites, 1 / data.grid);
    const all = [...this.sites, ...data.holes.filter((hole) => hole.marked).map((hole) => hole.centre)];
    // Whichever way it is turned, a cloud in space stays within this of its middle.
    this.radius = data.view ? Math.max(1, d3.max(all, (point) => Math.hypot(...point)) ?? 1) : 1;
  }

  chart(width, turn) {
    const { data } = this;
    const chosen = data.holes.find((hole) => hole.bar === address.get("bar"));
    const axes = data.view ? turned(chosen?.view ?? data.view, turn) : [[1, 0], [0, 1], [0, 0]];
    const along = (point, axis) => point.reduce((sum, x, i) => sum + x * axes[axis][i], 0) / (2 * this.radius);
    const at = (point) => [0.5 + along(point, 0), 0.5 + along(point, 1)];
    const chart = {
      title: "The cloud, with its holes and the cycle of the chosen bar",
      height: Math.min(width - 30, data.view ? 330 : 280),
      turns: Boolean(data.view),
      extent: data.view ? [1, 1] : data.extent.map((side) => 1.08 * Math.max(0.05, side)),
      x: data.x ?? { hidden: true },
      y: data.y ?? {},
      ruler: data.view && { length: 2 * this.radius * data.half, unit: data.unit },
      layers: [],
      targets: [],
    };
    // Only a bar that the reader chose draws the view to itself.
    const focus = address.has("bar") ? chosen : null;
    if (focus) {
      const [x, y] = at(focus.centre);
      chart.focus = { x, y, diameter: this.#reach(focus) / this.radius };
    }
    this.#dots(chart, focus, at, (point) => along(point, 2));
    this.#holes(chart, chosen, at);
    if (chosen?.simplices) {
      this.#cycle(chart, chosen, at);
    }
    this.#compass(chart, axes, width);
    return chart;
  }

  /** The radius to bring into view. A ball without a cycle is seen only among enough of the sites. */
  #reach(hole) {
    if (hole.simplices || this.sites.length === 0) {
      return hole.size;
    }
    const distances = d3.sort(this.#around(hole).map((site) => apart(site, hole.centre)));
    return Math.max(hole.size, distances[Math.min(60, distances.length - 1)] / 2);
  }

  /** The sites, with more of them near a hole if it has any. */
  #around(hole) {
    return hole?.near ? [...this.sites, ...this.#points(hole.near, hole.size / this.data.local, hole.centre)] : this.sites;
  }

  /** Points from their whole-numbered coordinates in turn. */
  #points(numbers, unit, origin) {
    const { width } = this.data;
    return d3.range(numbers.length / width).map((point) =>
      d3.range(width).map((axis) => (origin?.[axis] ?? 0) + unit * numbers[point * width + axis]),
    );
  }

  /** The sites in three shades: the nearer to the eye, or to a hole in focus, the darker. */
  #dots(chart, focus, at, depth) {
    const shades = [[], [], []];
    const reach = focus && this.data.view && this.#reach(focus);
    for (const site of this.#around(focus)) {
      const nearness = reach ? 2.3 - apart(site, focus.centre) / reach : 6 * depth(site);
      shades[nearness < -0.5 ? 0 : nearness < 0.5 ? 1 : 2].push(...at(site));
    }
    const crowded = !focus && this.data.view && this.data.holes.filter((hole) => hole.marked).length > 30;
    const size = this.sites.length > 3000 ? 1.3 : this.sites.length > 400 ? 2.4 : 4;
    shades.forEach((points, shade) => {
      const width = size + (focus ? 0.7 : 0.4) * shade;
      chart.layers.push({ kind: "dots", name: "sites", points, colour: "#6b7785", width, opacity: 0.25 + (crowded ? 0.1 : 0.27) * shade });
    });
  }

  /** Each hole that stands out, and the chosen one, as the largest empty ball in it. */
  #holes(chart, chosen, at) {
    const holes = this.data.holes.filter((hole) => hole.radius && (hole.marked || hole === chosen));
    for (const own of d3.group(holes, (hole) => `${hole.dimension} ${hole === chosen}`).values()) {
      chart.layers.push({
        ...{ kind: "circles", name: "holes", colour: colourOf(own[0].dimension) },
        points: own.flatMap((hole) => at(hole.centre)),
        radii: own.map((hole) => hole.radius / (2 * this.radius)),
        opacity: chosen && own[0] !== chosen ? 0.3 : 1,
      });
    }
    for (const hole of holes) {
      const [x, y] = at(hole.centre);
      const tip = () => (hole === chosen ? "" : this.bars.title(this.bars.numbered(hole.bar)));
      chart.targets.push({ x, y, radius: hole.radius / (2 * this.radius), choice: { bar: hole.bar }, tip });
    }
  }

  #cycle(chart, hole, at) {
    const vertices = this.#points(hole.vertices, hole.size / this.data.local, hole.centre).map(at);
    const simplices = d3.range(0, hole.simplices.length, hole.dimension + 1).map((first) =>
      hole.simplices.slice(first, first + hole.dimension + 1).map((vertex) => vertices[vertex]),
    );
    const edges = simplices.flatMap((corners) => corners.flatMap((a, i) => corners.slice(0, i).map((b) => [...a, ...b])));
    const [colour, loop] = [colourOf(hole.dimension), hole.dimension === 1];
    chart.layers.push(
      { kind: "line", name: "cycle", colour, width: loop ? 2.2 : 0.6, parts: edges },
      { kind: "dots", name: "vertices", colour, width: loop ? 6 : vertices.length > 100 ? 2.5 : 5, points: vertices.flat() },
    );
  }

  /** Where each column points, if there are three. */
  #compass(chart, axes, width) {
    const end = (column, pixels) => [(26 + pixels * axes[0][column]) / width, (10 + pixels * axes[1][column]) / chart.height];
    this.data.columns?.forEach((name, column) => {
      chart.layers.push(
        { kind: "line", pinned: true, colour: PALETTE.muted, parts: [[...end(column, 0), ...end(column, 16)]] },
        { kind: "labels", pinned: true, colour: PALETTE.muted, anchor: "middle", points: end(column, 24), texts: [name] },
      );
    });
  }
}

const apart = (a, b) => Math.hypot(...a.map((x, i) => x - b[i]));

/** The axes of a view, which are right, up and forwards, after a turn to the right and one upwards. */
function turned(view, [right, up]) {
  const axes = [...view];
  // Straight on, a shape would hide its own depth.
  [right + 0.2, up - 0.35].forEach((angle, axis) => {
    const [side, front, cos, sin] = [axes[axis], axes[2], Math.cos(angle), Math.sin(angle)];
    axes[axis] = side.map((x, i) => cos * x + sin * front[i]);
    axes[2] = front.map((x, i) => cos * x - sin * side[i]);
  });
  return axes;
}
