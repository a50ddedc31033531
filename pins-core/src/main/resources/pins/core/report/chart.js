/**
 * A figure with axes, a cursor and zoom, which are uPlot's. The content is drawn with a Pen, since
 * uPlot's own series need one rising x for all. The options:
 *
 *   title, xLabel, yLabel, height
 *   ranges(zoom)    returns the { x, y } to show; zoom is the dragged { x, y }, or null
 *   draw(pen, view)
 *   hover(x, y)     called with nothing when the cursor leaves
 *   zoomed(zoom)    replaces the chart's own zoom, so that several can share one
 *   box             whether dragging also zooms y
 *   xText, yText    give a tick's label, or "" for none
 */
class Chart {
  #options;
  #plot;
  #marks;
  #zoom = null;
  #view;
  #unit;

  constructor(parent, options) {
    this.#options = options;
    this.figure = add(parent, "figure");
    this.figure.dataset.name = options.title;
    const caption = add(this.figure, "figcaption");
    add(caption, "b", "", options.title).title = options.title;
    this.readout = add(caption, "span", "readout");
    this.#fit();
    const holder = add(this.figure, "div", "plot");
    const height = options.height ?? 180;
    holder.style.height = `${height}px`;
    // The width is known only once the chart's neighbours are in the grid too.
    new ResizeObserver(() => {
      const size = { width: holder.clientWidth, height };
      if (size.width === 0 || size.width === this.#plot?.width) return;
      if (this.#plot) this.#plot.setSize(size);
      else this.#create(holder, size);
    }).observe(holder);
  }

  refresh(zoom = this.#zoom) {
    this.#zoom = zoom;
    this.#fit();
    this.#marks?.replaceChildren();
    this.#plot?.setData(this.#plot.data);
  }

  /** Marks points, each { x, y, colour }. One without y is a vertical rule. */
  mark(points) {
    this.#marks?.replaceChildren();
    const share = (value, [low, high]) => (100 * (value - low)) / (high - low);
    for (const { x, y, colour } of this.#marks ? points : []) {
      const left = share(x, this.#view.x);
      const bottom = y === undefined ? 0 : share(y, this.#view.y);
      if (!(left >= 0 && left <= 100 && bottom >= 0 && bottom <= 100)) continue;
      const { style } = add(this.#marks, "i", y === undefined ? "rule" : "spot");
      Object.assign(style, { left: `${left}%`, bottom: `${bottom}%`, background: colour });
    }
  }

  /** Returns { index, distance } of the point nearest to (x, y) on the screen; index -1 if none. */
  closest(indices, xs, ys, x, y) {
    const across = this.#plot.bbox.width / (this.#view.x[1] - this.#view.x[0]);
    const up = this.#plot.bbox.height / (this.#view.y[1] - this.#view.y[0]);
    const best = { index: -1, distance: Infinity };
    for (const index of indices) {
      const distance = ((xs[index] - x) * across) ** 2 + ((ys[index] - y) * up) ** 2;
      if (distance < best.distance) Object.assign(best, { index, distance });
    }
    return best;
  }

  // uPlot finds ticks only for spans from about 1e-16 to 1e16, so it counts in a power of ten.
  #fit() {
    this.#view = this.#options.ranges(this.#zoom);
    const unit = ([low, high]) => 10 ** Math.floor(Math.log10(high / 2 - low / 2));
    this.#unit = { x: unit(this.#view.x), y: unit(this.#view.y) };
    const { x, y } = this.#view;
    this.figure.setAttribute(
      "aria-description",
      `x ${x.map((v) => format(v)).join(" to ")}, y ${y.map((v) => format(v)).join(" to ")}`,
    );
  }

  #valueAt(position, key) {
    return this.#plot.posToVal(position, key) * this.#unit[key];
  }

  #axis(key) {
    const text = this.#options[`${key}Text`] ?? ((value) => format(value, 14));
    return {
      scale: key,
      label: this.#options[`${key}Label`],
      labelSize: 18,
      labelFont: "12px system-ui, sans-serif",
      font: "11px system-ui, sans-serif",
      stroke: "#5a6572",
      grid: { stroke: "#e9edf1", width: 1 },
      ticks: { stroke: "#c9d0d8", width: 1, size: 4 },
      gap: 3,
      values: (_, ticks) => ticks.map((tick) => text(tick * this.#unit[key])),
    };
  }

  #create(holder, size) {
    const { box = false, hover } = this.#options;
    const scale = (key) => ({
      time: false,
      range: () => this.#view[key].map((value) => value / this.#unit[key]),
    });
    const longest = (labels) => Math.max(0, ...(labels ?? []).map((label) => label.length));
    const digits = () => Math.log10(Math.abs(this.#view.x[1] / this.#unit.x) + 1);
    const settings = {
      ...size,
      padding: [8, 16, 0, 0],
      legend: { show: false },
      cursor: {
        x: box,
        y: box,
        points: { show: false },
        drag: { x: true, y: box, setScale: false, dist: 4 },
      },
      scales: { x: scale("x"), y: scale("y") },
      series: [{}, { scale: "y" }],
      axes: [
        { ...this.#axis("x"), size: 22, space: () => 44 + 7 * digits() },
        {
          ...this.#axis("y"),
          space: 26,
          size: (_, labels) => Math.max(52, 14 + 6.5 * longest(labels)),
        },
      ],
      hooks: {
        draw: [(plot) => this.#draw(plot)],
        setSelect: [(plot) => this.#select(plot)],
      },
    };
    this.#plot = new uPlot(
      settings,
      [
        [0, 1],
        [null, null],
      ],
      holder,
    );
    const { over } = this.#plot;
    this.#marks = add(over, "div", "marks");
    over.addEventListener("dblclick", () => this.#zoomTo(null));
    over.addEventListener("mouseleave", () => hover?.());
    over.addEventListener("mousemove", ({ clientX, clientY }) => {
      const { left, top } = over.getBoundingClientRect();
      hover?.(this.#valueAt(clientX - left, "x"), this.#valueAt(clientY - top, "y"));
    });
  }

  #draw({ ctx, bbox }) {
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    this.#options.draw(new Pen(ctx, bbox, this.#view), this.#view);
    ctx.restore();
  }

  #select(plot) {
    const { left, top, width, height } = plot.select;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    const x = [left, left + width].map((position) => this.#valueAt(position, "x"));
    const y = [top + height, top].map((position) => this.#valueAt(position, "y"));
    const wide = ([low, high]) => high - low > 1e-12 * Math.max(Math.abs(low), Math.abs(high));
    if (wide(x) && (wide(y) || !this.#options.box)) this.#zoomTo({ x, y });
  }

  #zoomTo(zoom) {
    if (this.#options.zoomed) this.#options.zoomed(zoom);
    else this.refresh(zoom);
  }
}

/** The label of a tick on an axis of decimal logarithms. */
const powerOfTen = (exponent) => format(10 ** exponent, 2);
