// A second click while a form is on its way is ignored. The server would act only once in any case,
// but the browser would drop the first answer, which may show a key for the only time.
"use strict";

{
  const PATIENCE = 15_000; // The answer may be a download, or the person may have stopped waiting.
  let sentAt = new WeakMap();
  window.addEventListener("submit", (event) => {
    if (event.defaultPrevented || event.target.getAttribute("method")?.toLowerCase() !== "post") return;
    if (event.timeStamp - sentAt.get(event.target) < PATIENCE) event.preventDefault();
    else sentAt.set(event.target, event.timeStamp);
  });
  window.addEventListener("pageshow", () => (sentAt = new WeakMap()));
}
