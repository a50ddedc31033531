// The page of one or more solutions.

const MOST_CHARTS_UNFOLDED = 36;

function addAnyAgainstAny(body, traces, [firstX, firstY]) {
  const names = [...new Set(traces.runs.flatMap((run) => [...run.columns.keys()]))];
  const controls = add(body, "div", "controls");
  const holder = add(body, "div");
  const choose = (label, name) =>
    addChoice(controls, label, names, Math.max(0, names.indexOf(name)), build);
  const [chosenX, chosenY] = [choose("Across", firstX), choose("Up", firstY)];
  let current;
  traces.listen({ refresh: () => current.chart.refresh(null), show: (x) => current.show(x) });
  build();

  function build() {
    const [xName, yName] = [names[chosenX()], names[chosenY()]];
    const curves = () =>
      traces.having(xName, yName).map((run) => ({
        ...traces.rows(run),
        run,
        xs: run.columns.get(xName).values,
        ys: run.columns.get(yName).values,
      }));
    const span = (key) =>
      padded(curves().reduce((range, c) => extent(c[key], range, c.from, c.to), extent([])));
    holder.replaceChildren();
    const chart = new Chart(holder, {
      title: `${yName} against ${xName}`,
      xLabel: xName,
      yLabel: yName,
      height: 400,
      box: true,
      ranges: (zoom) => zoom ?? { x: span("xs"), y: span("ys") },
      draw(pen) {
        for (const { run, xs, ys, from, to } of curves())
          pen.line(xs, ys, run.colour, { from, to, dash: run.dash });
      },
      hover(x, y) {
        const hits = curves().map(({ run, xs, ys }) => ({
          run,
          ...chart.closest(xs.keys(), xs, ys, x, y),
        }));
        const [best] = hits.filter((hit) => hit.index >= 0).sort((a, b) => a.distance - b.distance);
        traces.show(best?.run.x[best.index]);
      },
    });
    const show = (position) => {
      const points = (position === undefined ? [] : curves()).map(({ run, xs, ys }) => {
        const row = nearest(run.x, position);
        return { x: xs[row], y: ys[row], colour: run.colour };
      });
      chart.readout.replaceChildren();
      for (const { x, y, colour } of points)
        add(chart.readout, "span", "", `(${format(x)}, ${format(y)})`).style.color = colour;
      chart.mark(points);
    };
    current = { chart, show };
  }
}

function addHistory(grid, traces, name) {
  const curves = () =>
    traces.having().flatMap((run) =>
      run.history.columns
        .filter((column) => column.name === name)
        .map(({ values }) => ({
          run,
          values,
          xs: run.history.x,
          logs: values.map(Math.log10),
        })),
    );
  const chart = new Chart(grid, {
    title: name,
    xLabel: "iteration",
    xText: (x) => (Number.isInteger(x) ? String(x) : ""),
    yText: powerOfTen,
    ranges: (zoom) => ({
      x: zoom?.x ?? padded(extentOfAll(curves().map(({ xs }) => xs)), 0.02),
      y: padded(extentOfAll(curves().map(({ logs }) => logs))),
    }),
    draw(pen) {
      for (const { run, xs, logs } of curves()) {
        pen.line(xs, logs, run.colour, { dash: run.dash });
        if (xs.length <= 100) pen.dots(xs.keys(), xs, logs, () => run.colour, 2);
      }
    },
    hover(x) {
      chart.readout.replaceChildren();
      const marks = (x === undefined ? [] : curves()).map(({ run, xs, values, logs }) => {
        const row = nearest(xs, x);
        const text = `${xs[row]}: ${format(values[row], 4)}`;
        add(chart.readout, "span", "", text).style.color = run.colour;
        return { x: xs[row], y: logs[row], colour: run.colour };
      });
      chart.mark(marks);
    },
  });
  traces.listen({ refresh: () => chart.refresh() });
}

function showResults({ runs, variable, groups, pair, mesh }) {
  const traces = new Traces(runs, variable);
  for (const { title, open, panels } of groups) {
    addSection(title, open && panels.length <= MOST_CHARTS_UNFOLDED, (body) => {
      body.className = "grid";
      for (const panel of panels) traces.addChart(body, panel);
    });
  }
  addSection("Any column against any other", true, (body) => addAnyAgainstAny(body, traces, pair));
  const histories = new Set(
    runs.flatMap((run) => run.history.columns.map((column) => column.name)),
  );
  const meshes = traces.having(mesh).map((run) => run.columns.get(mesh).values);
  if (!histories.size && !meshes.length) return;
  addSection(histories.size ? "Convergence and mesh" : "Mesh", true, (body) => {
    body.className = "grid";
    for (const name of histories) addHistory(body, traces, name);
    const [finest, coarsest] = extentOfAll(meshes);
    if (meshes.length) traces.addChart(body, { name: mesh }, { log: coarsest > 30 * finest });
  });
}

showResults(readData());
