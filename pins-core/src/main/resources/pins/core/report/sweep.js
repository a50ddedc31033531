// The page of a sweep. A varied column with `labels` holds indices into them.

const MOST_LINES = 24;
const MOST_LEVELS = 1000;

const valueText = ({ labels }, value) => (labels ? (labels[value] ?? "") : format(value, 9));
const tickText = (column) =>
  column.labels ? (value) => valueText(column, Number(value.toFixed(9))) : undefined;

class SweepView {
  constructor(data) {
    Object.assign(this, data);
    const count = this.cases.length;
    for (const column of this.varied)
      column.levels = Float64Array.from(new Set(column.values)).sort();
    // Cases that fill a good part of a grid can be cut into slices. Scattered ones cannot.
    this.isGrid = this.varied.reduce((size, { levels }) => size * levels.length, 1) <= 2 * count;
  }

  /** Adds the choices of a chart, with a parameter for each label. build(holder, axes, quantity, rows) draws. */
  addChooser(body, labels, build) {
    const controls = add(body, "div", "controls");
    const sliders = add(body, "div", "controls");
    const holder = add(body, "div");
    const names = (columns) => columns.map(({ name }) => name);
    let fixed = [];
    const axes = () => chosen.map((index) => this.varied[index()]);
    const redraw = () => {
      const levels = fixed.map(([column, at]) => [column.values, column.levels[at()]]);
      const rows = [...this.cases.keys()].filter((row) =>
        levels.every(([values, level]) => values[row] === level),
      );
      holder.replaceChildren();
      build(holder, axes(), this.quantities[quantity()], rows);
    };
    const rebuild = () => {
      sliders.replaceChildren();
      const others = this.isGrid ? this.varied.filter((column) => !axes().includes(column)) : [];
      fixed = others.map((column) => {
        const describe = (at) => valueText(column, column.levels[at]);
        return [column, addSlider(sliders, column.name, column.levels.length, 0, describe, redraw)];
      });
      redraw();
    };
    const quantity = addChoice(controls, "Show", names(this.quantities), 0, redraw);
    const chosen = labels.map((label, i) =>
      addChoice(controls, label, names(this.varied), i, rebuild),
    );
    rebuild();
  }

  /** Draws a quantity against one parameter, coloured by a second if there is one. */
  addCurves(holder, [across, second], quantity, rows) {
    const { solved, failed } = this.#split(rows, quantity);
    const scale = second && new ColourScale(extent(second.levels));
    const colourAt = (row) => (scale ? scale.css(second.values[row]) : colourOf(0));
    const [low, high] = padded(extent(solved.map((row) => quantity.values[row])));
    // A failure has no value, so it stands in a strip below all that have one.
    const strip = failed.length ? 0.07 * (high - low) : 0;
    const ys = Float64Array.from(quantity.values);
    for (const row of failed) ys[row] = low - strip / 2;
    const joined =
      !across.labels && (this.isGrid || !second) && (second?.levels.length ?? 1) <= MOST_LINES;
    const lines = joined ? this.#lines(rows, across, second, quantity) : [];
    const chart = new Chart(holder, {
      title: `${quantity.name} against ${across.name}`,
      xLabel: across.name,
      yLabel: quantity.name,
      xText: tickText(across),
      height: 380,
      box: true,
      ranges: (zoom) => zoom ?? { x: padded(extent(across.levels), 0.03), y: [low - strip, high] },
      draw(pen, view) {
        pen.cell(...view.x, low - strip, low, strip ? "#fdeeee" : "transparent");
        for (const line of lines) pen.line(line.xs, line.ys, colourAt(line.row), { width: 1.2 });
        pen.dots(solved, across.values, ys, colourAt, solved.length > 2000 ? 1.5 : 3);
        pen.crosses(failed, across.values, ys);
      },
      hover: (x, y) => this.#point(chart, rows, across.values, ys, quantity, x, y),
    });
    this.#addLegend(chart, scale, second, failed);
  }

  /** Draws a quantity as colours over two parameters. */
  addMap(holder, [across, up], quantity, rows) {
    const { solved, failed } = this.#split(rows, quantity);
    const scale = new ColourScale(extent(solved.map((row) => quantity.values[row])));
    const colourAt = (row) => scale.css(quantity.values[row]);
    const tiled =
      this.isGrid &&
      across !== up &&
      Math.max(across.levels.length, up.levels.length) <= MOST_LEVELS;
    const [xEdges, yEdges] = [across, up].map(({ levels }) => edges(levels));
    const whole = (column, limits) =>
      tiled ? [limits[0], limits.at(-1)] : padded(extent(column.levels), 0.03);
    const tile = (pen, row, colour) => {
      const [i, j] = [across, up].map(({ levels, values }) => search(levels, values[row]));
      pen.cell(xEdges[i], xEdges[i + 1], yEdges[j], yEdges[j + 1], colour);
    };
    const dense = rows.length > 2500;
    const chart = new Chart(holder, {
      title: `${quantity.name} over ${across.name} and ${up.name}`,
      xLabel: across.name,
      yLabel: up.name,
      xText: tickText(across),
      yText: tickText(up),
      height: 460,
      box: true,
      ranges: (zoom) => zoom ?? { x: whole(across, xEdges), y: whole(up, yEdges) },
      draw(pen) {
        if (tiled) for (const row of solved) tile(pen, row, colourAt(row));
        else pen.dots(solved, across.values, up.values, colourAt, dense ? 2.5 : 5);
        if (tiled) for (const row of failed) tile(pen, row, dense ? FAILURE : "#fdeeee");
        if (!(tiled && dense)) pen.crosses(failed, across.values, up.values, dense ? 2.5 : 4);
      },
      hover: (x, y) => this.#point(chart, rows, across.values, up.values, quantity, x, y),
    });
    this.#addLegend(chart, scale, quantity, failed);
  }

  #split(rows, { values }) {
    return {
      solved: rows.filter((row) => this.failures[row] < 0 && Number.isFinite(values[row])),
      failed: rows.filter((row) => this.failures[row] >= 0),
    };
  }

  #lines(rows, across, second, quantity) {
    const sorted = [...rows].sort((a, b) => across.values[a] - across.values[b]);
    return [...(second?.levels ?? [0])]
      .map((level) => {
        const own = second ? sorted.filter((row) => second.values[row] === level) : sorted;
        const ys = own.map((row) => (this.failures[row] < 0 ? quantity.values[row] : Number.NaN));
        return { row: own[0], xs: own.map((row) => across.values[row]), ys };
      })
      .filter(({ xs }) => xs.length);
  }

  #addLegend(chart, scale, column, failed) {
    const legend = scale?.addLegend(chart.figure, column.name) ?? add(chart.figure, "p", "legend");
    if (failed.length)
      add(legend, "span", "failed", `× ${failed.length.toLocaleString("en")} failed`);
  }

  #point(chart, rows, xs, ys, quantity, x, y) {
    const { index } = chart.closest(x === undefined ? [] : rows, xs, ys, x, y);
    chart.mark(index < 0 ? [] : [{ x: xs[index], y: ys[index], colour: INK }]);
    chart.readout.textContent = "";
    if (index < 0) return;
    const values = this.varied.map(
      (column) => `${column.name} = ${valueText(column, column.values[index])}`,
    );
    const failure = this.failures[index];
    const outcome =
      failure < 0
        ? `${quantity.name} = ${format(quantity.values[index], 9)}`
        : `failed: ${this.messages[failure]}`;
    chart.readout.textContent = `case ${this.cases[index]}: ${values.join(", ")}; ${outcome}`;
  }
}

/** Returns the borders of the tiles around rising values. */
function edges(levels) {
  if (levels.length < 2) return padded(extent(levels));
  const inner = Array.from(levels.subarray(1), (level, i) => (level + levels[i]) / 2);
  return [2 * levels[0] - inner[0], ...inner, 2 * levels.at(-1) - inner.at(-1)];
}

function showSweep(data) {
  const [{ name, values }] = data.quantities;
  const [least, greatest] = extent(values);
  if (least > 0 && greatest > 30 * least) {
    data.quantities.splice(1, 0, { name: `log10(${name})`, values: values.map(Math.log10) });
  }
  const view = new SweepView(data);
  const several = data.varied.length > 1;
  if (several) {
    addSection("Against two parameters", true, (body) =>
      view.addChooser(body, ["Across", "Up"], (...parts) => view.addMap(...parts)),
    );
  }
  addSection("Against one parameter", true, (body) =>
    view.addChooser(body, several ? ["Across", "Colour"] : ["Across"], (...parts) =>
      view.addCurves(...parts),
    ),
  );
}

showSweep(readData());
