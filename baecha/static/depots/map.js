// Draws each [data-map] from the JSON inside it (see depots/maps.py). Without tiles it is a plain
// chart with a scale. A page's own script finds the Leaflet map at element.leafletMap.
"use strict";

(() => {
  const INK = "#1d5a8a";
  const MOST_LABELS = 40;

  // Leaflet reads a string as HTML, and these words are the user's.
  const words = (text) => Object.assign(document.createElement("span"), { textContent: text });

  function drawLines(map, lines) {
    for (const { path, label, colour = INK, dashed } of lines) {
      const line = L.polyline(path, { color: colour, weight: 3, opacity: 0.8, dashArray: dashed ? "6 6" : null });
      if (label) line.bindTooltip(words(label), { sticky: true });
      line.addTo(map);
    }
  }

  function drawPoints(map, points, links) {
    const usual = points.length > 2000 ? 2 : points.length > 200 ? 3.5 : 6;
    for (const { lat, lon, label, id, colour = INK, radius = usual } of points) {
      const style = { radius, color: "#fff", weight: radius > 3 ? 1 : 0, fillColor: colour, fillOpacity: 0.9 };
      const marker = L.circleMarker([lat, lon], style).bindTooltip(() => words(label)).addTo(map);
      if (links && id) marker.on("click", () => location.assign(`${links}${id}/`));
    }
  }

  // Names appear once few enough points are in view, and give way to one another.
  function labelPoints(map, points) {
    const labels = L.layerGroup().addTo(map);
    const relabel = () => {
      labels.clearLayers();
      const view = map.getBounds();
      const inView = points.filter(({ lat, lon }) => view.contains([lat, lon]));
      const taken = [];
      for (const { lat, lon, label } of inView.length <= MOST_LABELS ? inView : []) {
        const options = { permanent: true, direction: "right", className: "map-label" };
        const tip = L.tooltip([lat, lon], options).setContent(words(label)).addTo(labels);
        const box = tip.getElement().getBoundingClientRect();
        const covers = (other) => box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom;
        if (taken.some(covers)) labels.removeLayer(tip);
        else taken.push(box);
      }
    };
    map.on("moveend", relabel);
    relabel();
  }

  function pickInto(map, { lat, lon }) {
    const pin = L.circleMarker([0, 0], { radius: 9, color: "#a82222", weight: 3, interactive: false });
    const show = () => {
      const at = [parseFloat(lat.value), parseFloat(lon.value)];
      if (at.every(Number.isFinite)) return pin.setLatLng(at).addTo(map);
      pin.remove();
    };
    const centre = () => show() && map.setView(pin.getLatLng(), Math.max(map.getZoom(), 14), { animate: false });
    map.on("click", ({ latlng }) => {
      lat.value = latlng.lat.toFixed(6);
      lon.value = latlng.wrap().lng.toFixed(6);
      show();
    });
    for (const input of [lat, lon]) input.addEventListener("change", centre);
    centre();
  }

  for (const element of document.querySelectorAll("[data-map]")) {
    const { points, lines, tiles, attribution } = JSON.parse(element.querySelector("script").textContent);
    const map = L.map(element, {
      renderer: L.canvas({ tolerance: 3 }),
      attributionControl: false,
      zoomControl: false,
      scrollWheelZoom: false,
      zoomSnap: 0.25,
      maxZoom: 19,
    });
    element.leafletMap = map;
    // The wheel zooms only a map that has been clicked, so that the page can scroll past it.
    map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
    L.control.zoom({ zoomInTitle: element.dataset.zoomIn, zoomOutTitle: element.dataset.zoomOut }).addTo(map);
    L.control.scale({ imperial: false }).addTo(map);
    if (tiles) {
      L.control.attribution({ prefix: false }).addTo(map);
      L.tileLayer(tiles, { attribution, maxZoom: 19, referrerPolicy: "origin" }).addTo(map);
    }
    const everything = [...points.map(({ lat, lon }) => [lat, lon]), ...lines.flatMap(({ path }) => path)];
    if (everything.length) map.fitBounds(everything, { padding: [30, 30], maxZoom: 16 });
    else map.fitWorld();
    drawLines(map, lines);
    drawPoints(map, points, element.dataset.links);
    labelPoints(map, points);
    if ("picks" in element.dataset) pickInto(map, element.closest("form").elements);
  }
})();
