/** Draws in a chart's own coordinates. What would fall on the same pixel is drawn once. */
class Pen {
  constructor(context, box, { x, y }) {
    this.context = context;
    this.box = box;
    // Halving first keeps the widest ranges finite.
    this.x = (value) => box.left + ((value / 2 - x[0] / 2) / (x[1] / 2 - x[0] / 2)) * box.width;
    this.y = (value) => box.top + ((y[1] / 2 - value / 2) / (y[1] / 2 - y[0] / 2)) * box.height;
  }

  /** Joins points in order, with a gap at each that is not finite. */
  line(xs, ys, colour, { width = 1.6, dash = [], from = 0, to = xs.length } = {}) {
    const path = new Path2D();
    let run = null;
    let corners = 0;
    const finishRun = () => {
      if (run?.count > 2) for (const y of [run.low, run.high]) path.lineTo(run.x, y);
      if (run?.count > 1) path.lineTo(run.x, run.y);
    };
    for (let i = from; i < to; i++) {
      const x = this.x(xs[i]);
      const y = this.y(ys[i]);
      if (!Number.isFinite(x + y)) {
        finishRun();
        run = null;
      } else if (run?.column === Math.floor(x)) {
        run.count++;
        run.low = Math.min(run.low, y);
        run.high = Math.max(run.high, y);
        run.x = x;
        run.y = y;
      } else {
        finishRun();
        if (!run) path.moveTo(x - 0.01, y);
        path.lineTo(x, y);
        corners++;
        run = { column: Math.floor(x), count: 1, low: y, high: y, x, y };
      }
    }
    finishRun();
    // A wide stroke of a scribble takes seconds, while a browser has a quick way for one pixel.
    if (corners > 5000) this.stroke(path, colour, 1 / devicePixelRatio);
    else this.stroke(path, colour, width, dash);
  }

  stroke(path, colour, width, dash = []) {
    Object.assign(this.context, { strokeStyle: colour, lineWidth: width * devicePixelRatio });
    Object.assign(this.context, { lineJoin: "bevel", lineCap: "round" });
    this.context.setLineDash(dash.map((length) => length * devicePixelRatio));
    this.context.stroke(path);
  }

  /** Draws a dot for each of some indices. Where dots coincide, the earlier one shows. */
  dots(indices, xs, ys, colourAt, radius = 2.5) {
    const size = radius * devicePixelRatio;
    for (const [x, y, index] of this.#distinct(indices, xs, ys, size).reverse()) {
      this.context.fillStyle = colourAt(index);
      this.context.beginPath();
      this.context.arc(x, y, size, 0, 2 * Math.PI);
      this.context.fill();
    }
  }

  crosses(indices, xs, ys, radius = 3.5) {
    const size = radius * devicePixelRatio;
    for (const [x, y] of this.#distinct(indices, xs, ys, size)) {
      const path = new Path2D();
      for (const side of [size, -size]) {
        path.moveTo(x - size, y - side);
        path.lineTo(x + size, y + side);
      }
      this.stroke(path, FAILURE, radius / 2);
    }
  }

  /** Fills a rectangle out to whole pixels, so that neighbours leave no seam. */
  cell(left, right, bottom, top, colour) {
    const x = Math.floor(Math.max(this.x(left), 0));
    const y = Math.floor(Math.max(this.y(top), 0));
    this.context.fillStyle = colour;
    this.context.fillRect(
      x,
      y,
      Math.max(0, Math.ceil(this.x(right)) - x),
      Math.max(0, Math.ceil(this.y(bottom)) - y),
    );
  }

  #distinct(indices, xs, ys, grain) {
    const { left, top, width, height } = this.box;
    const across = Math.ceil(width / grain) + 1;
    const taken = new Uint8Array(across * (Math.ceil(height / grain) + 1));
    const points = [];
    for (const index of indices) {
      const x = this.x(xs[index]);
      const y = this.y(ys[index]);
      if (!(x >= left && x <= left + width && y >= top && y <= top + height)) continue;
      const slot = Math.floor((y - top) / grain) * across + Math.floor((x - left) / grain);
      if (!taken[slot]) points.push([x, y, index]);
      taken[slot] = 1;
    }
    return points;
  }
}
