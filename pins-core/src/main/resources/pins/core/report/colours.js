// The stops of the viridis map (CC0), and of one from blue through white to orange.
const RISING = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];
const SIGNED = [
  [52, 118, 186],
  [146, 191, 224],
  [250, 250, 248],
  [250, 208, 156],
  [232, 146, 70],
];

/** Colours for a range of values. With `signed`, and a range that holds it, zero is white. */
class ColourScale {
  constructor(range, signed = false) {
    [this.low, this.high] = padded(range, 0);
    this.signed = signed && this.low < 0 && this.high > 0;
    const stops = this.signed ? SIGNED : RISING;
    this.table = Array.from({ length: 256 }, (_, i) => {
      const at = (i / 255) * (stops.length - 1);
      const left = Math.min(Math.floor(at), stops.length - 2);
      return stops[left].map((part, k) =>
        Math.round(part + (at - left) * (stops[left + 1][k] - part)),
      );
    });
    this.names = this.table.map((parts) => `rgb(${parts})`);
  }

  rgb(value) {
    return this.table[this.#slot(value)];
  }

  css(value) {
    return this.names[this.#slot(value)];
  }

  addLegend(parent, name) {
    const legend = add(parent, "p", "legend");
    add(legend, "span", "", name);
    add(legend, "span", "", format(this.low, 5));
    const bar = add(legend, "span", "bar", this.signed ? "0" : "");
    bar.style.background = `linear-gradient(to right, ${this.names.filter((_, i) => i % 15 === 0)})`;
    add(legend, "span", "", format(this.high, 5));
    return legend;
  }

  #slot(value) {
    const share = this.signed
      ? 0.5 + (0.5 * value) / (value < 0 ? -this.low : this.high)
      : (value - this.low) / (this.high - this.low);
    return Math.max(0, Math.min(255, Math.round(255 * share)));
  }
}
