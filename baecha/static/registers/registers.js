"use strict";

// An input with data-suggest offers the ids whose id or name holds what has been typed.
function offerSuggestions(input) {
  const list = Object.assign(document.createElement("datalist"), { id: `${input.id}-choices` });
  input.after(list);
  input.setAttribute("list", list.id);
  const suggest = async () => {
    const typed = input.value;
    const answer = await fetch(`${input.dataset.suggest}?${new URLSearchParams({ q: typed })}`).catch(() => null);
    if (!answer?.ok || answer.redirected) return;
    const { choices } = await answer.json();
    if (typed === input.value) list.replaceChildren(...choices.map(({ code, name }) => new Option(name ?? "", code)));
  };
  input.addEventListener("focus", suggest);
  input.addEventListener("input", suggest);
}
document.querySelectorAll("input[data-suggest]").forEach(offerSuggestions);

// Once a choice on the import page is changed, the preview on it no longer holds.
document.querySelector("[data-import-form]")?.addEventListener("change", ({ currentTarget }) => {
  currentTarget.querySelector("[data-confirm]")?.setAttribute("disabled", "");
  currentTarget.querySelector("[data-outdated]").hidden = false;
});
