// Adds a leg to the request form. It starts where the last one ends.
"use strict";

const legs = document.querySelector("[data-legs]");
const total = document.querySelector("[name=legs-TOTAL_FORMS]");
const field = (leg, name) => leg.querySelector(`[name$=-${name}]`);

for (const button of document.querySelectorAll("[data-add-leg]")) {
  button.addEventListener("click", () => {
    const first = legs.firstElementChild, last = legs.lastElementChild;
    const blank = document.querySelector("[data-blank-leg]").innerHTML;
    legs.insertAdjacentHTML("beforeend", blank.replaceAll("__prefix__", total.value++));
    const added = legs.lastElementChild;
    added.querySelectorAll("input[data-suggest]").forEach(offerSuggestions);
    field(added, "from_place").value = field(last, "to_place").value;
    if (button.dataset.addLeg === "back") field(added, "to_place").value = field(first, "from_place").value;
    field(added, "departure").focus();
  });
}
