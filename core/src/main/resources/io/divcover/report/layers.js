// From a chart to SVG. It is styled by attributes alone, so a saved figure looks the same.

const px = (x) => +x.toFixed(1);

const colourOf = (dimension) => PALETTE.colours[dimension % PALETTE.colours.length];

const markAt = (dimension, x, y) => `M${px(x)} ${px(y)}${PALETTE.shapes[dimension % PALETTE.shapes.length]}`;

function svgText(text, x, y, anchor = "middle", more = `fill="${PALETTE.muted}"`) {
  return `<text x="${px(x)}" y="${px(y)}" text-anchor="${anchor}" ${more}>${escaped(text)}</text>`;
}

const svgLine = (path, colour, more = "") => `<path d="${path}" fill="none" stroke="${colour}" ${more}/>`;

const strokeOf = ({ width = 1, dashed }) => `stroke-width="${width}"${dashed ? ' stroke-dasharray="4 3"' : ""}`;

const paintOf = ({ colour, hollow, rim }) =>
  rim
    ? `fill="${colour}" stroke="#fff" stroke-width="2.5" paint-order="stroke"`
    : `fill="${hollow ? "#fff" : colour}" stroke="${colour}"`;

/** The pixels of x and y in turn, as pairs. */
function pixelsOf(points, layer, layout) {
  const pixels = [];
  for (let i = 0; i < points.length; i += 2) {
    pixels.push([layout.x(points[i], layer.pinned), layout.y(points[i + 1], layer.pinned)]);
  }
  return pixels;
}

const inSight = (layer, layout) =>
  pixelsOf(layer.points, layer, layout).filter(([x, y]) => layer.pinned || layout.shows(x, y));

function pathOf(layer, layout, closed) {
  // Dashed lines run along the axes. A browser would work out every dash beyond the figure.
  const near = (x) => px(layer.dashed ? Math.max(-10, Math.min(5000, x)) : x);
  const part = (points) => pixelsOf(points, layer, layout).map(([x, y]) => `${near(x)} ${near(y)}`);
  return layer.parts.map((points) => `M${part(points).join(" ")}${closed ? "z" : ""}`).join("");
}

function clipped(markup, { left, top, width, height }) {
  const box = [left, top - 1, width, height + 2].map(px);
  return `<svg x="${box[0]}" y="${box[1]}" width="${box[2]}" height="${box[3]}" viewBox="${box.join(" ")}">${markup}</svg>`;
}

/** Each kind of layer, as Chart.java describes them. */
const LAYERS = {
  area: (layer, layout) => clipped(`<path d="${pathOf(layer, layout, true)}" fill="${layer.colour}"/>`, layout),
  line(layer, layout) {
    const path = svgLine(pathOf(layer, layout, layer.closed), layer.colour, `stroke-linejoin="round" ${strokeOf(layer)}`);
    return layer.pinned ? path : clipped(path, layout);
  },
  image(layer, layout) {
    const box = `x="${px(layout.x(0))}" y="${px(layout.y(1))}" width="${px(layout.scale[0])}" height="${px(layout.scale[1])}"`;
    return clipped(`<image href="${layer.uri}" ${box} preserveAspectRatio="none"/>`, layout);
  },
  dots(layer, layout) {
    const path = inSight(layer, layout).map(([x, y]) => `M${px(x)} ${px(y)}h.01`);
    return svgLine(path.join(""), layer.colour, `stroke-linecap="round" ${strokeOf(layer)}`);
  },
  marks(layer, layout) {
    const path = inSight(layer, layout).map(([x, y]) => markAt(layer.dimension, x, y));
    return `<path d="${path.join("")}" ${paintOf(layer)}/>`;
  },
  circles(layer, layout) {
    const circles = pixelsOf(layer.points, layer, layout).map(([x, y], i) => {
      const radius = Math.max(2, layer.radii[i] * layout.scale[0]);
      return layout.shows(x, y, radius) ? `<circle cx="${px(x)}" cy="${px(y)}" r="${px(radius)}"/>` : "";
    });
    const paint = `stroke="${layer.colour}" stroke-width="0.8" fill="${layer.colour}" fill-opacity="0.1"`;
    return clipped(`<g ${paint}>${circles.join("")}</g>`, layout);
  },
  /** A label that would cover an earlier one is left out, until a zoom makes room for it. */
  labels(layer, layout) {
    const taken = [];
    const paint = `fill="${layer.colour ?? PALETTE.ink}" stroke="#fff" stroke-width="2.5" paint-order="stroke"`;
    const texts = pixelsOf(layer.points, layer, layout).map(([x, y], i) => {
      const width = widthOf(layer.texts[i]);
      const covers = (other) => Math.abs(other.y - y) < 12 && other.x < x + width && x < other.x + other.width;
      if (!layer.pinned && (!layout.shows(x, y) || taken.length === 80 || taken.some(covers))) {
        return "";
      }
      taken.push({ x, y, width });
      const [dx, dy] = layer.anchor ? [0, 4] : [5, -4];
      return svgText(layer.texts[i], x + dx, y + dy, layer.anchor ?? "start", paint + (layer.bold ? ' font-weight="bold"' : ""));
    });
    return texts.join("");
  },
};

/** The sample of a key's entry, in the 16 pixels round a point. */
const SAMPLES = {
  area: (entry, x, y) => `<path d="M${x - 8} ${y - 5}h16v10h-16z" fill="${entry.colour}"/>`,
  line: (entry, x, y) => svgLine(`M${x - 8} ${y}h16`, entry.colour, strokeOf(entry)),
  marks: (entry, x, y) => `<path d="${markAt(entry.dimension ?? 0, x, y)}" ${paintOf(entry)}/>`,
};

function axesOf(layout) {
  const { chart, left, right, top, bottom } = layout;
  const parts = [];
  if (!chart.x.hidden) {
    parts.push(svgLine(`M${px(left)} ${px(bottom)}H${px(right)}`, PALETTE.muted));
    for (const [x, label] of layout.ticks("x")) {
      const half = widthOf(label) / 2;
      parts.push(svgLine(`M${px(x)} ${px(bottom)}v4`, PALETTE.muted));
      parts.push(svgText(label, Math.max(half, Math.min(x, right + 16 - half)), bottom + 17));
    }
    parts.push(svgText(chart.x.title, (left + right) / 2, bottom + 34));
  }
  const ticks = layout.ticks("y");
  parts.push(...ticks.map(([y, label]) => svgText(label, left - 7, y + 4, "end")));
  if (chart.y.stretches) {
    const x = left - 14 - Math.max(0, ...ticks.map(([, label]) => widthOf(label)));
    parts.push(svgLine(`M${px(left)} ${px(top)}V${px(bottom)}${ticks.map(([y]) => `M${px(left)} ${px(y)}h-4`).join("")}`, PALETTE.muted));
    parts.push(`<g transform="rotate(-90)">${svgText(chart.y.title, -(top + bottom) / 2, Math.max(11, x))}</g>`);
  }
  return `<g class="axes">${parts.join("")}</g>`;
}

/** A round length, for a chart that has no axes to read one from. */
function rulerOf({ chart, scale, right, bottom }) {
  const length = d3.tickStep(0, (80 / scale[0]) * chart.ruler.length, 1);
  const pixels = (length / chart.ruler.length) * scale[0];
  return (
    svgLine(`M${px(right)} ${px(bottom + 10)}v4h${px(-pixels)}v-4`, PALETTE.muted) +
    svgText(number(length) + chart.ruler.unit, right - pixels - 6, bottom + 17, "end")
  );
}

/** The key: the layers that have a label, and the chart's further entries. Gives its lower edge too. */
function keyOf(chart, width, top) {
  const parts = [];
  let [x, y] = [8, top + 8];
  if (chart.ramp) {
    const [from, side] = [62, Math.min(200, width - 110)];
    parts.push(`<image href="${chart.ramp.uri}" x="${from}" y="${y - 4}" width="${side}" height="8" preserveAspectRatio="none"/>`);
    parts.push(svgText("density", 8, y + 4, "start"));
    parts.push(...[0, 0.5, 1].map((share) => svgText(number(chart.ramp.end * share ** 2, 2), from + side * share, y + 18)));
    y += 34;
  }
  const entries = [...chart.layers.filter((layer) => layer.label), ...(chart.key ?? [])];
  for (const entry of entries) {
    const room = (entry.kind ? 20 : 0) + widthOf(entry.label);
    if (x > 8 && (x + room > width || !entry.kind)) {
      [x, y] = [8, y + 17];
    }
    parts.push(SAMPLES[entry.kind]?.(entry, x + 8, y) ?? "", svgText(entry.label, x + (entry.kind ? 20 : 0), y + 4, "start"));
    x += room + 10;
  }
  return { markup: `<g class="key">${parts.join("")}</g>`, bottom: entries.length ? y + 10 : y - 8 };
}

/** An outline round a target. */
function outlineOf(target, layout, paint) {
  const { x, y, half, radius } = layout.place(target);
  if (half) {
    const box = `x="${px(x - half[0])}" y="${px(y - half[1])}" width="${px(2 * half[0])}" height="${px(2 * half[1])}"`;
    return clipped(`<rect ${box} ${paint}/>`, layout);
  }
  const circle = `<circle cx="${px(x)}" cy="${px(y)}" r="${px(Math.max(8, radius))}" ${paint}/>`;
  return radius ? clipped(circle, layout) : layout.shows(x, y) ? circle : "";
}

/** The content of a figure's SVG and its height, with some of its targets chosen. */
function drawing(layout, width, chosen) {
  const { chart } = layout;
  const layers = chart.layers.map(
    (layer) => `<g class="${layer.name ?? layer.kind}" opacity="${layer.opacity ?? 1}">${LAYERS[layer.kind](layer, layout)}</g>`,
  );
  const paint = (target) => `class="chosen" fill="#f0e442" fill-opacity="${target.radius ? 0 : 0.3}" stroke="${PALETTE.ink}"`;
  const key = keyOf(chart, width, layout.bottom + (chart.x.hidden ? 24 : 42));
  const markup = [
    `<rect width="100%" height="100%" fill="#fff"/>`,
    chart.caption ? svgText(chart.caption, (layout.left + layout.right) / 2, 14) : "",
    ...layers,
    axesOf(layout),
    chart.ruler ? rulerOf(layout) : "",
    ...chosen.map((target) => outlineOf(target, layout, paint(target))),
    key.markup,
    `<g class="pointed"></g>`,
  ];
  return { markup: markup.join(""), height: Math.ceil(key.bottom) };
}
