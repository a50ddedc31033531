/**
 * Charts of columns against one variable, which share their zoom and cursor. Each run is
 * { label, x, columns }, with x rising and a column as { name, values, error }.
 */
class Traces {
  #charts = [];
  #listeners = [];
  #zoom = null;
  #position;
  #reset;

  constructor(runs, variable, firstColour = 0) {
    this.variable = variable;
    this.runs = runs.map((run, index) => ({
      ...run,
      colour: colourOf(firstColour + index),
      dash: index < COLOURS.length ? [] : [6, 4],
      shown: true,
      columns: new Map(run.columns.map((column) => [column.name, column])),
    }));
    const bar = add(document.querySelector("main"), "nav");
    for (const run of this.runs) this.#addSwitch(bar, run);
    this.#position = add(bar, "span", "position");
    add(bar, "span", "hint", "Drag to zoom, double-click to go back");
    this.#reset = add(bar, "button", "", "Reset zoom");
    this.#reset.disabled = true;
    this.#reset.addEventListener("click", () => this.#refresh(null));
  }

  /** Returns the runs that are switched on and have all of these columns. */
  having(...names) {
    return this.runs.filter((run) => run.shown && names.every((name) => run.columns.has(name)));
  }

  /** Returns the rows of a run that the zoom leaves in view, and one more on each side. */
  rows({ x }) {
    if (!this.#zoom) return { from: 0, to: x.length };
    const [low, high] = this.#zoom.x;
    return { from: Math.max(0, search(x, low) - 1), to: Math.min(x.length, search(x, high) + 1) };
  }

  /** Has refresh() called when the zoom or the runs change, and show(x) when the cursor moves. */
  listen(listener) {
    this.#listeners.push(listener);
  }

  /** Adds a chart of a column. Its limits are names of further columns, drawn dashed. */
  addChart(parent, { name, title = name, limits = [] }, { log = false } = {}) {
    const cache = new Map();
    const scaled = (run, column) => {
      const { values } = run.columns.get(column);
      if (log && !cache.has(values)) cache.set(values, values.map(Math.log10));
      return log ? cache.get(values) : values;
    };
    const span = (column, start) =>
      this.having(column).reduce((range, run) => {
        const { from, to } = this.rows(run);
        return extent(scaled(run, column), range, from, to);
      }, start);
    const chart = new Chart(parent, {
      title,
      xLabel: this.variable,
      yText: log ? powerOfTen : undefined,
      ranges: () => ({
        x: this.#zoom?.x ?? padded(extentOfAll(this.having().map((run) => run.x)), 0),
        y: padded(
          withNearLimits(
            span(name),
            limits.flatMap((limit) => span(limit)),
          ),
        ),
      }),
      draw: (pen) => {
        for (const limit of limits) {
          for (const run of this.having(limit)) {
            pen.line(run.x, scaled(run, limit), "#8a94a0", {
              ...this.rows(run),
              width: 1,
              dash: [4, 4],
            });
          }
        }
        for (const run of this.having(name)) {
          const { from, to } = this.rows(run);
          pen.line(run.x, scaled(run, name), run.colour, { from, to, dash: run.dash });
          if (to - from > 40) continue;
          const nodes = Array.from({ length: to - from }, (_, i) => from + i);
          pen.dots(nodes, run.x, scaled(run, name), () => run.colour);
        }
      },
      hover: (x) => this.show(x),
      zoomed: (zoom) => this.#refresh(zoom),
    });
    this.#noteFaults(chart, name);
    this.#charts.push({ chart, name, scaled });
  }

  /** Shows in every chart the values of the row nearest to x, or none. */
  show(x) {
    const [first] = this.having();
    const known = x !== undefined && first;
    this.#position.textContent = known
      ? `${this.variable} = ${format(first.x[nearest(first.x, x)], 9)}`
      : "";
    for (const { chart, name, scaled } of this.#charts) {
      chart.readout.replaceChildren();
      const marks = known ? [{ x }] : [];
      for (const run of known ? this.having(name) : []) {
        const slack = 0.01 * (run.x.at(-1) - run.x[0]) || Infinity;
        if (x < run.x[0] - slack || x > run.x.at(-1) + slack) continue;
        const row = nearest(run.x, x);
        add(
          chart.readout,
          "span",
          "",
          format(run.columns.get(name).values[row], this.runs.length > 2 ? 5 : 8),
        ).style.color = run.colour;
        marks.push({ x: run.x[row], y: scaled(run, name)[row], colour: run.colour });
      }
      chart.mark(marks);
    }
    for (const listener of this.#listeners) listener.show?.(x);
  }

  #noteFaults(chart, name) {
    const columns = this.having(name).map((run) => run.columns.get(name));
    const notes = [];
    if (columns.some(({ values }) => !values.every(Number.isFinite)))
      notes.push("gaps are NaN or infinite");
    if (columns.some(({ error }) => error > 0.002)) notes.push("more detail than the page holds");
    if (notes.length) add(chart.figure, "p", "note", notes.join("; "));
  }

  #addSwitch(bar, run) {
    const label = add(bar, "label");
    const box = Object.assign(add(label, "input"), { type: "checkbox", checked: true });
    box.style.accentColor = run.colour;
    add(label, "span", "", run.label).style.color = run.colour;
    box.addEventListener("change", () => {
      run.shown = box.checked;
      this.#refresh(this.#zoom);
    });
  }

  #refresh(zoom) {
    this.#zoom = zoom;
    this.#reset.disabled = !zoom;
    for (const { chart } of this.#charts) chart.refresh();
    for (const listener of this.#listeners) listener.refresh();
  }
}

// A limit far from the curve would flatten it.
function withNearLimits([low, high], limits) {
  const reach = high - low;
  return extent(
    limits.filter((limit) => limit >= low - reach && limit <= high + reach),
    [low, high],
  );
}
