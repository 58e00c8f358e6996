// Small behaviours that any page can ask for with a data attribute.
"use strict";

document.addEventListener("click", ({ target }) => {
  const menuButton = target.closest("[data-menu-button]");
  if (menuButton) {
    const open = document.getElementById("menu").classList.toggle("open");
    menuButton.setAttribute("aria-expanded", open);
  }
  if (target.closest("[data-print]")) window.print();
  if (target.closest("[data-back]")) history.back();
  for (const list of document.querySelectorAll(".drop-down[open]")) {
    if (!list.contains(target)) list.open = false;
  }
});

document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  for (const list of document.querySelectorAll(".drop-down[open]")) list.open = false;
});

// A part of the menu that someone unfolds stays so on later pages, until they fold it.
for (const section of document.querySelectorAll("#menu [data-section]")) {
  const key = `menu.${section.dataset.section}`;
  if (localStorage.getItem(key)) section.open = true;
  section.querySelector("summary").addEventListener("click", () => {
    if (section.open) localStorage.removeItem(key);
    else localStorage.setItem(key, "open");
  });
}

// A table that stacks loses its head on a phone. Numbers, and columns whose header has data-label,
// mean nothing without it, so their cells repeat it.
for (const table of document.querySelectorAll(".stacks")) {
  for (const header of table.querySelectorAll("thead :is(.number, [data-label])")) {
    for (const row of table.tBodies[0].rows) {
      const cell = row.cells[header.cellIndex];
      if (cell?.textContent.trim() || cell?.querySelector("input")) cell.dataset.label = header.textContent;
    }
  }
}

// An element with an id and data-follow is refreshed from this same page every second. When the
// page no longer has it, the work has ended and the whole page is shown anew.
async function follow(element) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, 1000));
    let answer, html;
    try {
      answer = await fetch(location.href);
      html = await answer.text();
    } catch {
      continue; // The server may be restarting.
    }
    if (answer.status >= 500) continue;
    const fresh = new DOMParser().parseFromString(html, "text/html").getElementById(element.id);
    if (!fresh?.hasAttribute("data-follow")) return location.reload();
    if (fresh.innerHTML !== element.innerHTML) element.replaceChildren(...fresh.childNodes);
  }
}
document.querySelectorAll("[data-follow]").forEach(follow);
