// Lets the chart fill in and send the editor's form, and shows the answer without a reload.
"use strict";

{
  const form = document.getElementById("editor");
  const root = document.querySelector("[data-time-chart]");
  const { chart } = root;
  const canMove = Boolean(form.elements.vehicle);
  let sending = Promise.resolve();
  let unsaved = false;
  const edits = () => ["moves", "pinned_jobs", "pinned_vehicles"].map((name) => form.elements[name].value).join();
  const saved = edits();

  // One at a time, because each request carries the moves that the last one answered with.
  const send = (values) => (sending = sending.then(() => post(values)));
  const move = (job, vehicle) => send({ action: "move", job, vehicle: `=${vehicle}` });

  async function post(values) {
    const body = new FormData(form);
    for (const [name, value] of Object.entries(values)) body.set(name, value);
    let page;
    try {
      const answer = await fetch(location.href, { method: "POST", body });
      page = new DOMParser().parseFromString(await answer.text(), "text/html");
    } catch {
      // Told below, like any other answer that is not the editor.
    }
    const answered = Boolean(page?.getElementById("edit-state"));
    document.getElementById("edit-unreachable").hidden = answered;
    if (!answered) return;
    for (const id of ["edit-figures", "edit-vehicles", "edit-state", "edit-findings"]) {
      document.getElementById(id)?.replaceChildren(...page.getElementById(id).childNodes);
    }
    unsaved = edits() !== saved;
    await chart.load();
  }

  form.addEventListener("submit", (event) => {
    if (event.submitter.hasAttribute("data-leaves")) return void (unsaved = false);
    event.preventDefault();
    send({ action: event.submitter.value });
  });
  window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

  root.addEventListener("choose", ({ detail: bar }) => {
    if (bar.job) form.elements.job.value = bar.job;
  });
  document.getElementById("edit-findings").addEventListener("click", ({ target }) => {
    if (!target.dataset.job) return;
    form.elements.job.value = target.dataset.job;
    form.elements.job.focus();
  });

  root.classList.toggle("editable", canMove);

  chart.window.addEventListener("keydown", (event) => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!canMove || !step || !event.shiftKey || !chart.chosen?.job) return;
    event.preventDefault();
    const row = chart.shown[chart.shown.indexOf(chart.chosen.row) + step];
    if (row) move(chart.chosen.job, row.vehicle);
  });

  chart.body.addEventListener("pointerdown", (down) => {
    const { bar } = down.target;
    if (!canMove || !bar?.job || down.button) return;
    const dragging = new AbortController();
    const { signal } = dragging;
    let over;
    document.addEventListener("pointermove", ({ clientX, clientY }) => {
      down.target.classList.add("dragged");
      over?.classList.remove("drop");
      over = document.elementFromPoint(clientX, clientY)?.closest(".chart-row");
      over?.classList.add("drop");
      const { top, bottom } = chart.window.getBoundingClientRect();
      chart.window.scrollBy(0, clientY < top + 30 ? -20 : clientY > bottom - 10 ? 20 : 0);
    }, { signal });
    for (const end of ["pointerup", "pointercancel"]) {
      document.addEventListener(end, () => {
        dragging.abort();
        down.target.classList.remove("dragged");
        over?.classList.remove("drop");
        if (end !== "pointerup" || !over || over.dataset.vehicle === bar.row.vehicle) return;
        chart.choose(bar);
        move(bar.job, over.dataset.vehicle);
      }, { signal });
    }
  });
}
