const FONT = "Helvetica, Arial, sans-serif";
const RULER = Object.assign(document.createElement("canvas").getContext("2d"), { font: `12px ${FONT}` });

/** A label's width in pixels. */
const widthOf = (label) => RULER.measureText(label).width;

const SCALES = { linear: d3.scaleLinear, sqrt: d3.scaleSqrt, symlog: d3.scaleSymlog };

/**
 * Where a chart lies in its figure. A chart gives places as shares from 0 to 1, to the right and
 * upwards. The view is a zoom, and the shares that lie in the middle.
 */
class Layout {
  static MOST_HEIGHT = 340;

  /** @param left the room for the vertical axis */
  constructor(chart, width, left) {
    this.chart = chart;
    this.top = chart.caption ? 22 : 8;
    const room = Math.max(40, width - left - 16);
    this.height = chart.aspect ? Math.min(Layout.MOST_HEIGHT, room * chart.aspect) : chart.height;
    this.width = chart.aspect ? this.height / chart.aspect : room;
    this.left = left + (room - this.width) / 2;
    this.right = this.left + this.width;
    this.bottom = this.top + this.height;
    // With an extent, both axes have one scale, on which that much fits.
    const shared = chart.extent && Math.min(this.width / chart.extent[0], this.height / chart.extent[1]);
    this.unit = shared ? [shared, shared] : [this.width, this.height];
    this.look([1, 0.5, 0.5]);
  }

  get mostZoom() {
    return this.chart.extent ? 1e8 : 1e4;
  }

  /** Takes the nearest view that keeps the chart in sight. */
  look([zoom, x, y]) {
    const within = (value, least, most) => Math.max(least, Math.min(most, value));
    this.zoom = within(zoom, 1, this.mostZoom);
    const margin = this.chart.extent ? -0.25 : 0.5 / this.zoom;
    this.middle = [within(x, margin, 1 - margin), this.chart.y.fixed ? 0.5 : within(y, margin, 1 - margin)];
    this.scale = [this.unit[0] * this.zoom, this.unit[1] * (this.chart.y.fixed ? 1 : this.zoom)];
  }

  /** Looks at a round thing, so that it takes half of the figure. */
  frame({ x, y, diameter }) {
    this.look([Math.min(this.width, this.height) / 2 / (diameter * this.unit[0]), x, y]);
  }

  /** What is pinned does not move with the view. */
  x(share, pinned) {
    return pinned
      ? this.left + this.width * share
      : this.left + this.width / 2 + (share - this.middle[0]) * this.scale[0];
  }

  y(share, pinned) {
    return pinned
      ? this.bottom - this.height * share
      : this.top + this.height / 2 - (share - this.middle[1]) * this.scale[1];
  }

  sharesAt([x, y]) {
    return [
      this.middle[0] + (x - this.left - this.width / 2) / this.scale[0],
      this.middle[1] - (y - this.top - this.height / 2) / this.scale[1],
    ];
  }

  shows(x, y, margin = 1) {
    return x >= this.left - margin && x <= this.right + margin && y >= this.top - margin && y <= this.bottom + margin;
  }

  /** The pixels of a target: its middle, and the half sides of its box or its radius. */
  place({ x, y, box, radius = 0, pinned }) {
    if (!box) {
      return { x: this.x(x, pinned), y: this.y(y, pinned), radius: radius * this.scale[0] };
    }
    const [x0, y0, x1, y1] = box.map((share, i) => (i % 2 ? this.y(share, pinned) : this.x(share, pinned)));
    return { x: (x0 + x1) / 2, y: (y0 + y1) / 2, half: [(x1 - x0) / 2, (y0 - y1) / 2] };
  }

  /** The target at a pixel: the nearest one within reach, or else the box that holds it. */
  targetAt([x, y], reach) {
    let [best, least] = [null, Infinity];
    for (const target of this.chart.targets ?? []) {
      const at = this.place(target);
      const [dx, dy] = [Math.abs(x - at.x), Math.abs(y - at.y)];
      const hit = at.half ? dx <= at.half[0] && dy <= at.half[1] : Math.hypot(dx, dy) <= Math.max(reach, at.radius);
      const distance = at.half ? 1e6 : Math.hypot(dx, dy);
      if (hit && distance < least) {
        [best, least] = [target, distance];
      }
    }
    return this.shows(x, y, reach) ? best : null;
  }

  /** The ticks of the axis "x" or "y" that are in sight and do not overlap, as [pixel, label]. */
  ticks(name) {
    const axis = this.chart[name];
    const upright = name === "y";
    const [from, to] = [[this.left, this.bottom], [this.right, this.top]].map((at) => this.sharesAt(at)[+upright]);
    const all = [...(axis.ticks ?? [])];
    for (const [first, last, ...values] of axis.stretches ?? []) {
      const scale = SCALES[axis.scale ?? "linear"]().domain(values).range([first, last]);
      const [low, high] = this.chart.extent ? [from, to] : [Math.max(from, first), Math.min(to, last)];
      const count = ((high - low) * this.scale[+upright]) / (upright ? 45 : 65);
      for (const value of low < high ? roundValues(axis, scale.invert(low), scale.invert(high), count) : []) {
        all.push([scale(value), axis.degrees ? number(value - 360 * Math.round(value / 360.001), 11) : number(value, 15)]);
      }
    }
    let free = -Infinity;
    return all
      .filter(([share]) => share >= from - 1e-9 && share <= to + 1e-9)
      .sort((a, b) => a[0] - b[0])
      .filter(([share, label]) => {
        const [along, half] = [share * this.scale[+upright], upright ? 6 : widthOf(label) / 2 + 5];
        const fits = along - half >= free;
        free = fits ? along + half : free;
        return fits;
      })
      .map(([share, label]) => [this[name](share), label]);
  }
}

function roundValues(axis, low, high, count) {
  if (axis.scale === "symlog" && high > 8 * (low + 1)) {
    return [0, ...(high > 2000 ? [] : high > 100 ? [1] : [1, 3, 30]), ...d3.range(1, 13).map((power) => 10 ** power)].filter((x) => x <= high);
  }
  const values = d3.ticks(low, high, Math.max(2, axis.scale === "sqrt" ? 1.5 * count : count));
  return axis.whole ? values.filter(Number.isInteger) : values;
}
