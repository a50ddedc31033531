// Makes the console show what is in an object. The engine's own prints [object Object].
(function () {
  "use strict";
  const DEEPEST = 6;
  const MOST_ITEMS = 100;

  function listed(items, show) {
    const shown = Array.from(items.slice(0, MOST_ITEMS), show);
    if (items.length > MOST_ITEMS) shown.push(`... ${items.length - MOST_ITEMS} more`);
    return shown.join(", ");
  }

  function inspect(value, parents = []) {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "function") return `[Function ${value.name}]`;
    if (Object(value) !== value || [Error, Date, RegExp].some((type) => value instanceof type)) return String(value);
    if (parents.includes(value)) return "[Circular]";
    if (parents.length >= DEEPEST) return "...";
    const inner = (item) => inspect(item, [...parents, value]);
    if (Symbol.iterator in value && ("length" in value || "size" in value)) return `[${listed([...value], inner)}]`;
    const entry = ([key, item]) => `${/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key)}: ${inner(item)}`;
    return `{${listed(Object.entries(value), entry)}}`;
  }

  const text = (value) => (typeof value === "string" ? value : inspect(value));
  const formats = { s: text, d: Number, f: Number.parseFloat, i: Number.parseInt, j: JSON.stringify, o: inspect, O: inspect };

  function line(values) {
    if (typeof values[0] !== "string" || values.length === 1) return values.map(text).join(" ");
    const rest = values.slice(1);
    const filled = values[0].replace(/%([%sdfijoO])/g, (mark, kind) => {
      if (kind === "%") return kind;
      return rest.length > 0 ? formats[kind](rest.shift()) : mark;
    });
    return [filled, ...rest.map(text)].join(" ");
  }

  for (const name of ["log", "info", "debug", "warn", "error"]) {
    const write = console[name].bind(console);
    console[name] = (...values) => write(line(values));
  }
})();
