/**
 * A chart that the reader can zoom, pan, turn, point at and save: by mouse, by touch and by keys.
 * Its view and what is chosen in it are those of the address.
 */
class Figure {
  /** A press that moves by fewer pixels is a click. */
  static CLICK = 6;

  #left = 0;
  #pointed = -1;
  #pans = false;

  /**
   * @param name unique in the page
   * @param chartOf makes the chart from the figure's width in pixels and its turn, as two angles
   */
  constructor(holder, name, chartOf) {
    Object.assign(this, { holder, name, chartOf });
    holder.figure = this;
    this.svg = d3.create("svg").attr("tabindex", 0).attr("role", "application").node();
    d3.select(this.svg).attr("font-family", FONT).attr("font-size", 12);
    this.readout = element("p", { className: "readout", ariaLive: "polite" });
    this.mover = button("Move", "Let a drag move the view, and not turn it", () => {
      this.#pans = !this.#pans;
      this.mover.ariaPressed = String(this.#pans);
    });
    const tools = element(
      "div",
      { className: "tools" },
      this.mover,
      button("+", "Zoom in", () => this.#zoomBy(2)),
      button("\u2212", "Zoom out", () => this.#zoomBy(0.5)),
      button("Reset", "Reset the view", () => this.#reset()),
      button("Save", "Save as SVG", () => this.#save()),
    );
    holder.append(this.svg, this.readout, tools);
    this.#listen();
    // Drawing changes the height, which an observer must not do while it is being told of sizes.
    new ResizeObserver(() => holder.clientWidth === this.width || requestAnimationFrame(() => this.draw())).observe(holder);
    this.draw();
  }

  get #view() {
    const view = address.get(`view-${this.name}`)?.split(",").map(Number);
    return view?.length >= 3 && view.every(Number.isFinite) ? view : null;
  }

  get #turn() {
    const [, , , right = 0, up = 0] = this.#view ?? [];
    return [right, up];
  }

  draw() {
    this.width = this.holder.clientWidth;
    if (this.width === 0) {
      return;
    }
    const chart = this.chartOf(this.width, this.#turn);
    this.#layOut(chart);
    // The room for the axis only grows, or the chart would jump under the pointer.
    const labels = this.layout.ticks("y").map(([, label]) => widthOf(label));
    this.#left = Math.max(this.#left, (chart.y.stretches ? 28 : 10) + Math.max(0, ...labels));
    this.#layOut(chart);
    this.chosen = (chart.targets ?? []).filter((target) => target.choice && address.holds(target.choice));
    const { markup, height } = drawing(this.layout, this.width, this.chosen);
    this.svg.innerHTML = markup;
    d3.select(this.svg).attr("viewBox", `0 0 ${this.width} ${height}`).attr("width", this.width).attr("height", height);
    this.svg.setAttribute("aria-label", `${chart.title}. Press N and P to go through its marks, and Enter to choose one.`);
    this.svg.classList.toggle("held", Boolean(chart.turns) || this.layout.zoom > 1);
    this.mover.hidden = !chart.turns;
    this.#pointAt(chart.targets?.[this.#pointed]);
  }

  #layOut(chart) {
    this.layout = new Layout(chart, this.width, this.#left);
    if (this.#view) {
      this.layout.look(this.#view);
    } else if (chart.focus) {
      this.layout.frame(chart.focus);
    }
  }

  #show(view, turn = this.#turn) {
    this.layout.look(view);
    const { zoom, middle, chart } = this.layout;
    const digits = 4 + Math.ceil(Math.log10(zoom));
    const numbers = [+zoom.toPrecision(4), ...middle.map((x) => +x.toFixed(digits)), ...(chart.turns ? turn.map((x) => +x.toFixed(3)) : [])];
    const plain = !chart.focus && /^1,0.5,0.5(,0,0)?$/.test(numbers.join());
    address.note({ [`view-${this.name}`]: plain ? null : numbers.join() });
    this.draw();
  }

  #reset() {
    this.#left = 0;
    this.#show([1, 0.5, 0.5], [0, 0]);
  }

  #zoomBy(factor) {
    const zoom = this.layout.zoom * factor;
    this.#show(zoom <= 1 ? [1, 0.5, 0.5] : [zoom, ...this.layout.middle]);
  }

  /** Moves the chart by some pixels, or turns it about the thing in focus. */
  #drag(dx, dy, pans) {
    const { chart, zoom, middle, scale } = this.layout;
    if (pans || !chart.turns) {
      this.#show([zoom, middle[0] - dx / scale[0], middle[1] + dy / scale[1]]);
      return;
    }
    const turn = [this.#turn[0] + dx / 120, this.#turn[1] - dy / 120];
    const [before, after] = zoom > 1 && chart.focus ? [chart.focus, this.chartOf(this.width, turn).focus] : [];
    this.#show([zoom, middle[0] + (after ? after.x - before.x : 0), middle[1] + (after ? after.y - before.y : 0)], turn);
  }

  /** D3 turns wheels, drags and pinches into a transform, whose changes are applied to the view. */
  #listen() {
    let last = d3.zoomIdentity;
    let beforeClick = null;
    const gestures = d3
      .zoom()
      .clickDistance(Figure.CLICK)
      .filter((event) => {
        // While all is in sight, a finger and a wheel that goes down scroll the page.
        const zoomed = this.layout.zoom > 1;
        if (event.type === "wheel") {
          return zoomed || event.deltaY < 0;
        }
        return event.touches ? zoomed || this.layout.chart.turns || event.touches.length > 1 : !event.button;
      })
      .on("zoom", ({ transform, sourceEvent }) => {
        const { layout } = this;
        const zoom = (layout.zoom * transform.k) / last.k;
        if (transform.k === last.k) {
          this.#drag(transform.x - last.x, transform.y - last.y, this.#pans || sourceEvent.shiftKey);
        } else if (zoom <= layout.mostZoom) {
          const middle = [layout.left + layout.width / 2, layout.top + layout.height / 2];
          this.#show(zoom <= 1 ? [1, 0.5, 0.5] : [zoom, ...layout.sharesAt(last.apply(transform.invert(middle)))]);
        }
        last = transform;
      });
    const under = (event) => this.layout.targetAt(d3.pointer(event, this.svg), event.pointerType === "touch" ? 22 : 12);
    d3.select(this.svg)
      .call(gestures)
      .on("dblclick.zoom", () => {
        // The first click of the two was not meant to choose.
        if (beforeClick) {
          address.restore(beforeClick);
        }
        this.#reset();
      })
      .on("pointermove", (event) => event.buttons || this.#pointAt(under(event)))
      .on("pointerleave", (event) => event.pointerType === "touch" || this.#pointAt(null))
      .on("blur", () => this.#pointAt(null))
      .on("click", (event) => {
        if (event.detail < 2) {
          beforeClick = address.link();
          this.#choose(under(event), true);
        } else if (under(event)?.action) {
          this.#choose(under(event), true);
        }
      })
      .on("keydown", (event) => {
        const action = event.ctrlKey || event.metaKey || event.altKey ? null : this.#keys(event.shiftKey)[event.key];
        if (action) {
          event.preventDefault();
          action();
        }
      });
  }

  #keys(shift) {
    const rows = this.layout.chart.y.fixed;
    const choose = () => this.#choose(this.layout.chart.targets?.[this.#pointed], false);
    const sign = this.layout.chart.turns && !shift && !this.#pans ? 30 : -30;
    const drag = (dx, dy) => () => this.#drag(sign * dx, sign * dy, shift || this.#pans);
    return {
      ArrowLeft: drag(-1, 0),
      ArrowRight: drag(1, 0),
      ArrowUp: rows ? () => this.#step(-1) : drag(0, -1),
      ArrowDown: rows ? () => this.#step(1) : drag(0, 1),
      "+": () => this.#zoomBy(1.5),
      "=": () => this.#zoomBy(1.5),
      "-": () => this.#zoomBy(1 / 1.5),
      0: () => this.#reset(),
      n: () => this.#step(1),
      N: () => this.#step(1),
      p: () => this.#step(-1),
      P: () => this.#step(-1),
      Enter: choose,
      " ": choose,
    };
  }

  /** Points at the next target, and brings it into sight. */
  #step(by) {
    const targets = this.layout.chart.targets ?? [];
    const from = this.#pointed >= 0 ? this.#pointed : targets.indexOf(this.chosen[0]);
    const target = targets.at(from < 0 ? Math.min(0, by) : (from + by) % targets.length);
    if (target) {
      this.#pointAt(target);
      const { x, y } = this.layout.place(target);
      if (!this.layout.shows(x, y)) {
        this.#show([this.layout.zoom, ...this.layout.sharesAt([x, y])]);
      }
    }
  }

  #pointAt(target) {
    this.#pointed = target ? this.layout.chart.targets.indexOf(target) : -1;
    const paint = `fill="${PALETTE.ink}" fill-opacity="0.06" stroke="${PALETTE.muted}" stroke-width="0.6"`;
    this.svg.querySelector(".pointed").innerHTML = target ? outlineOf(target, this.layout, paint) : "";
    this.svg.classList.toggle("over", Boolean(target?.choice ?? target?.action));
    const tip = (target ?? this.chosen[0])?.tip ?? "";
    const text = typeof tip === "function" ? tip() : tip;
    if (this.readout.textContent !== text) {
      this.readout.textContent = text;
    }
  }

  #choose(target, byPointer) {
    this.#pointAt(target);
    if (target?.action) {
      target.action();
      this.draw();
    } else if (target?.choice) {
      address.go(target.choice);
      this.holder.dispatchEvent(new CustomEvent("choose", { bubbles: true, detail: { byPointer, ...target.choice } }));
    }
  }

  #save() {
    const copy = d3.select(this.svg.cloneNode(true)).attr("tabindex", null).attr("class", null).attr("style", null);
    copy.attr("role", "img").attr("aria-label", null).select(".pointed").remove();
    copy.insert("title", ":first-child").text(this.layout.chart.title);
    const file = new Blob([new XMLSerializer().serializeToString(copy.node())], { type: "image/svg+xml" });
    const link = element("a", { href: URL.createObjectURL(file), download: `${this.name}.svg` });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }
}
