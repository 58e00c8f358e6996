// Picks one bus out on the route map, and shows its timetable alone. Runs after depots/map.js.
"use strict";

for (const choice of document.querySelectorAll("[data-routes] [data-bus-choice]")) {
  const map = choice.closest("[data-routes]").querySelector("[data-map]").leafletMap;
  const show = () => {
    const chosen = choice.value;
    map.eachLayer((layer) => {
      if (!(layer instanceof L.Polyline)) return;
      const own = layer.getTooltip().getContent().textContent === chosen;
      const usual = layer.options.dashArray ? { opacity: 0.45, weight: 1.5 } : { opacity: 0.8, weight: 3 };
      layer.setStyle(!chosen ? usual : own ? { opacity: 1, weight: usual.weight + 1.5 } : { ...usual, opacity: 0.08 });
    });
    for (const timetable of document.querySelectorAll("[data-bus]")) {
      timetable.hidden = Boolean(chosen) && timetable.dataset.bus !== chosen;
      if (timetable.dataset.bus === chosen) timetable.open = true;
    }
  };
  choice.addEventListener("change", show);
  show();
}
