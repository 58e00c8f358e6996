// A time chart with a row for each vehicle. Only the rows in view are in the page, so that a
// city's thousands of them scroll as smoothly as ten.
"use strict";

class TimeChart {
  static ROW = 26;
  static SPARE_ROWS = 12;
  static DAY = 86400;
  static TICKS = [300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400, 172800, 604800];
  // All dark enough to carry white text.
  static COLOURS = ["#1f66a8", "#b4510f", "#237a45", "#8c3f9b", "#b02f4c", "#0d7480",
    "#7a6112", "#4a4fb5", "#5c7019", "#a8387f", "#80503a", "#3f5d73"];

  constructor(root) {
    this.root = root;
    this.words = root.dataset;
    this.window = root.querySelector(".chart-window");
    this.body = root.querySelector(".chart-rows");
    this.tip = root.querySelector(".chart-tip");
    this.search = root.querySelector("[data-search]");
    this.drawn = new Map();
    this.rows = this.shown = [];
    this.zoom = 1;
    this.listen();
  }

  async load() {
    const holder = document.getElementById(this.words.timeChart);
    try {
      const source = holder.dataset.source;
      this.show(source ? await (await fetch(source)).json() : JSON.parse(holder.textContent));
    } catch (error) {
      this.root.querySelector("[data-failed]").hidden = false;
      throw error;
    }
  }

  show(data) {
    const marksOf = (marks) => {
      const sets = Object.entries(marks).map(([mark, ids]) => [mark, new Set(ids)]);
      return (id) => sets.filter(([, ids]) => ids.has(id)).map(([mark]) => mark);
    };
    const [jobMarks, vehicleMarks] = [marksOf(data.jobMarks), marksOf(data.vehicleMarks)];
    const word = (index) => data.words[index];
    this.firstDay = data.firstDay;
    this.rows = data.rows.map((source) => {
      const row = { vehicle: source.vehicle, facts: source.facts.map(word), bars: [] };
      row.name = [...new Set([source.vehicle, source.number])].filter(Boolean).join(" · ");
      row.marks = vehicleMarks(row.vehicle);
      for (const [kind, start, end, from, to, job, label, group, ...facts] of source.activities) {
        const last = row.bars.at(-1);
        if (last && last.end < start) {
          row.bars.push({ row, kind: "wait", start: last.end, end: start, from: last.to, to: last.to,
            job: "", label: "", group: "", facts: [], marks: [] });
        }
        row.bars.push({ row, kind: word(kind), start, end, from: word(from), to: word(to), job,
          label: word(label) || job, group: word(group), facts: facts.map(word),
          marks: job ? jobMarks(job) : [] });
      }
      return row;
    });
    const bars = this.rows.flatMap((row) => row.bars);
    this.first = bars.reduce((least, bar) => Math.min(least, bar.start), bars[0]?.start ?? 0);
    this.last = bars.reduce((most, bar) => Math.max(most, bar.end), this.first + 1800);
    const groups = [...new Set(bars.filter((bar) => bar.kind === "job").map((bar) => bar.group))];
    groups.sort(new Intl.Collator(undefined, { numeric: true }).compare);
    const { COLOURS } = TimeChart;
    this.colours = new Map(groups.map((group, index) => [group, COLOURS[index % COLOURS.length]]));
    this.chosen = this.chosen?.job ? bars.find((bar) => bar.job === this.chosen.job) : undefined;
    this.drawKey(bars);
    this.drawAxis();
    this.filter();
    this.root.dataset.ready = "";
  }

  listen() {
    this.window.addEventListener("scroll", () => this.drawRows(), { passive: true });
    new ResizeObserver(() => {
      if (this.colours) this.drawAxis();
      this.drawRows();
    }).observe(this.window);
    this.search.addEventListener("input", () => {
      this.window.scrollTop = 0;
      this.filter();
    });
    for (const button of this.root.querySelectorAll("[data-zoom]")) {
      button.addEventListener("click", () => this.zoomBy(Number(button.dataset.zoom)));
    }
    this.body.addEventListener("pointerover", ({ target }) => this.describe(target));
    this.body.addEventListener("pointerleave", () => this.describe(null));
    this.body.addEventListener("click", ({ target }) => target.bar && this.choose(target.bar));
    this.window.addEventListener("keydown", (event) => this.steer(event));
    this.window.addEventListener("focus", () => {
      const bar = this.chosen ?? this.shown[0]?.bars[0];
      if (bar && this.window.matches(":focus-visible")) this.choose(bar);
    });
    this.window.addEventListener("blur", () => this.describe(null));
    for (const moment of ["beforeprint", "afterprint"]) {
      window.addEventListener(moment, () => {
        this.printing = moment === "beforeprint";
        this.redraw();
      });
    }
  }

  filter() {
    const sought = this.search.value.trim().toLowerCase();
    const texts = (bar) => [bar.job, bar.label, bar.group].map((text) => text.toLowerCase());
    const names = (row) => row.name.toLowerCase().split(" · ");
    // Route 1 should not bring up routes 10 to 199, so whole matches win where there are any.
    for (const fits of [(text) => text === sought, (text) => text.includes(sought)]) {
      this.found = (bar) => !sought || names(bar.row).some(fits) || texts(bar).some(fits);
      this.shown = this.rows.filter((row) => !sought || names(row).some(fits) || row.bars.some(this.found));
      if (this.shown.length) break;
    }
    this.root.querySelector("[data-count]").textContent = sought ? `${this.shown.length} / ${this.rows.length}` : "";
    this.body.style.height = `${this.shown.length * TimeChart.ROW}px`;
    this.redraw();
  }

  zoomBy(factor) {
    const { scrollLeft, clientWidth, scrollWidth } = this.window;
    const middle = (scrollLeft + clientWidth / 2) / scrollWidth;
    this.zoom = Math.min(100, Math.max(1, this.zoom * factor));
    this.root.style.setProperty("--zoom", this.zoom);
    this.drawAxis();
    this.redraw();
    this.window.scrollLeft = middle * this.window.scrollWidth - clientWidth / 2;
  }

  drawKey(bars) {
    const entries = [];
    if (this.colours.size <= TimeChart.COLOURS.length) {
      for (const [group, colour] of this.colours) if (group) entries.push([group, "", colour]);
    }
    for (const kind of new Set(bars.flatMap((bar) => [bar.kind, ...bar.marks]))) {
      if (kind !== "job") entries.push([this.words[kind], TimeChart.style(kind)]);
    }
    this.root.querySelector("[data-key]").replaceChildren(...entries.map(([name, style, colour]) => {
      const swatch = TimeChart.element("span", `bar ${style}`);
      if (colour) swatch.style.setProperty("--colour", colour);
      return TimeChart.element("li", "", swatch, name);
    }));
  }

  drawAxis() {
    const { TICKS, DAY, element } = TimeChart;
    const room = (this.last - this.first) * 60 / Math.max(300, this.body.clientWidth - 110);
    const tick = TICKS.find((seconds) => seconds >= room) ?? TICKS.at(-1);
    const start = Math.floor(this.first / tick) * tick;
    const span = Math.ceil(this.last / tick) * tick - start;
    const changed = start !== this.start || span !== this.span;
    Object.assign(this, { start, span });
    this.root.style.setProperty("--tick", `${100 * tick / span}%`);
    const track = element("div", "track");
    for (let at = start; at < start + span; at += tick) {
      const name = this.manyDays ? (at % DAY ? this.clock(at % DAY) : this.dayName(at)) : this.clock(at);
      track.appendChild(element("span", "", name)).style.left = this.percent(at - start);
    }
    this.root.querySelector(".chart-axis").replaceChildren(element("div", "chart-name", this.words.vehicle), track);
    if (changed) this.redraw();
  }

  redraw() {
    this.drawn.clear();
    this.body.replaceChildren();
    this.drawRows();
  }

  drawRows() {
    const { ROW, SPARE_ROWS } = TimeChart;
    const top = Math.floor(this.window.scrollTop / ROW);
    const from = this.printing ? 0 : Math.max(0, top - SPARE_ROWS);
    const until = this.printing ? Infinity : top + this.window.clientHeight / ROW + SPARE_ROWS;
    for (const [index, element] of this.drawn) {
      if (index >= from && index < until) continue;
      element.remove();
      this.drawn.delete(index);
    }
    for (let index = from; index < Math.min(until, this.shown.length); index++) {
      if (!this.drawn.has(index)) this.drawn.set(index, this.body.appendChild(this.rowElement(index)));
    }
  }

  rowElement(index) {
    const { element } = TimeChart;
    const row = this.shown[index];
    const name = element("div", ["chart-name", ...row.marks].join(" "), row.name);
    name.row = row;
    const line = element("div", "chart-row", name, element("div", "track", ...row.bars.map((bar) => this.barElement(bar))));
    line.dataset.vehicle = row.vehicle;
    line.style.top = `${index * TimeChart.ROW}px`;
    return line;
  }

  barElement(bar) {
    const styles = ["bar", TimeChart.style(bar.kind), ...bar.marks];
    if (!this.found(bar)) styles.push("faded");
    if (bar === this.chosen) styles.push("chosen");
    const element = TimeChart.element("div", styles.join(" "), bar.kind === "empty" ? "" : bar.label);
    element.style.left = this.percent(bar.start - this.start);
    element.style.width = this.percent(bar.end - bar.start);
    if (bar.kind === "job") element.style.setProperty("--colour", this.colours.get(bar.group));
    if (bar.job) element.dataset.job = bar.job;
    element.bar = bar;
    return (bar.element = element);
  }

  steer(event) {
    if (event.key === "Escape") return this.describe(null);
    const step = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key];
    if (!step || event.shiftKey || event.altKey || !this.chosen) return;
    event.preventDefault();
    const { row, start } = this.chosen;
    if (step[1]) return this.choose(row.bars[row.bars.indexOf(this.chosen) + step[1]]);
    const busy = this.shown.filter((each) => each.bars.length);
    const bars = busy[busy.indexOf(row) + step[0]]?.bars;
    this.choose(bars?.find((bar) => bar.end > start && bar.kind !== "wait") ?? bars?.at(-1));
  }

  choose(bar) {
    const index = this.shown.indexOf(bar?.row);
    if (index < 0) return;
    this.chosen?.element?.classList.remove("chosen");
    this.chosen = bar;
    const { ROW } = TimeChart;
    const lowest = (index + 2) * ROW - this.window.clientHeight;
    this.window.scrollTop = Math.min(index * ROW, Math.max(this.window.scrollTop, lowest));
    this.drawRows();
    bar.element.classList.add("chosen");
    bar.element.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.describe(bar.element);
    this.root.dispatchEvent(new CustomEvent("choose", { detail: bar }));
  }

  describe(target) {
    const subject = target?.bar ?? target?.row;
    this.tip.hidden = !subject;
    if (!subject) return;
    const lines = target.bar ? this.barLines(subject) : [`${this.words.vehicle} ${subject.name}`];
    for (let at = 0; at < subject.facts.length; at += 2) lines.push(`${subject.facts[at]}: ${subject.facts[at + 1]}`);
    lines.push(...subject.marks.map((mark) => this.words[mark]));
    this.tip.replaceChildren(...lines.map((line) => TimeChart.element("div", "", line)));
    const box = target.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = this.tip;
    const below = box.bottom + offsetHeight + 12 < innerHeight;
    this.tip.style.left = `${Math.max(4, Math.min(box.left, innerWidth - offsetWidth - 20))}px`;
    this.tip.style.top = `${below ? box.bottom + 6 : box.top - offsetHeight - 6}px`;
  }

  barLines(bar) {
    const names = new Set([this.words[bar.kind], bar.label, bar.job].filter(Boolean));
    const minutes = Math.round((bar.end - bar.start) / 60);
    return [
      [...names].join(" · "),
      `${this.moment(bar.start)} – ${this.moment(bar.end)} (${minutes} ${this.words.minutes})`,
      bar.from === bar.to ? bar.from : `${bar.from} → ${bar.to}`,
      `${this.words.vehicle} ${bar.row.name}`,
    ];
  }

  get manyDays() {
    return this.last - this.first > 1.5 * TimeChart.DAY;
  }

  moment(seconds) {
    const { DAY } = TimeChart;
    return this.manyDays ? `${this.dayName(seconds)} ${this.clock((seconds % DAY + DAY) % DAY)}` : this.clock(seconds);
  }

  dayName(seconds) {
    if (!this.firstDay) return `+${Math.floor(seconds / TimeChart.DAY)}`;
    const day = new Date(Date.parse(this.firstDay) + seconds * 1000);
    return day.toLocaleDateString(document.documentElement.lang, { month: "short", day: "numeric", timeZone: "UTC" });
  }

  clock(seconds) {
    const minutes = Math.floor(Math.abs(seconds) / 60);
    const two = (number) => String(number).padStart(2, "0");
    return `${seconds < 0 ? "−" : ""}${two(Math.floor(minutes / 60))}:${two(minutes % 60)}`;
  }

  percent(seconds) {
    return `${100 * seconds / this.span}%`;
  }

  static style(kind) {
    return kind === "empty" ? "empty-run" : kind;
  }

  static element(tag, className, ...children) {
    const element = Object.assign(document.createElement(tag), { className });
    element.append(...children);
    return element;
  }
}

for (const root of document.querySelectorAll("[data-time-chart]")) {
  root.chart = new TimeChart(root);
  root.chart.load();
}
