// Keeps typed text from being lost. A form with `data-guard` asks before its page is left. A page of many small forms
// cannot ask, since sending one leaves it: there a form with `data-keep` holds its text in the tab's storage.
(() => {
  "use strict";

  const unsent = new Set();
  let staysInTab = false;

  for (const form of document.querySelectorAll("form[data-guard]")) {
    if (form.dataset.guard === "refused") unsent.add(form);
    form.addEventListener("input", () => unsent.add(form));
    form.addEventListener("submit", () => unsent.delete(form));
  }

  function stored(action) {
    try {
      return action(sessionStorage);
    } catch {
      return null; // storage is off or full
    }
  }

  let allKept = true;
  for (const form of document.querySelectorAll("form[data-keep]")) {
    const [text, key] = [form.querySelector("textarea"), `unsent ${form.action} ${form.dataset.keep}`];
    text.value ||= stored((storage) => storage.getItem(key)) ?? "";
    if (text.value) {
      unsent.add(form);
      form.closest("details")?.setAttribute("open", "");
    }
    text.addEventListener("input", () => {
      unsent[text.value ? "add" : "delete"](form);
      if (stored((storage) => storage.setItem(key, text.value)) === null) allKept = false;
    });
    form.addEventListener("submit", () => {
      unsent.delete(form);
      stored((storage) => storage.removeItem(key)); // if it is refused, the answer holds it
    });
  }

  for (const kind of ["submit", "click"]) {
    document.addEventListener(kind, (event) => {
      staysInTab = kind === "submit" || Boolean(event.target.closest("a[href]:not([href^='#'])"));
    });
  }
  addEventListener("beforeunload", (event) => {
    const safe = staysInTab && allKept;
    staysInTab = false; // a download leaves the page where it is
    if ([...unsent].some((form) => !(safe && "keep" in form.dataset))) event.preventDefault();
  });
})();
