// Hands the token in the address's fragment to the server in a POST, and takes it out of the address bar.
(() => {
  "use strict";

  function enter() {
    const token = location.hash.slice(1);
    if (!token || document.getElementById(token)) return; // the skip link has a fragment too
    history.replaceState(null, "", location.pathname);
    const form = document.getElementById("entry");
    form.elements.token.value = token;
    form.submit();
  }

  addEventListener("hashchange", enter); // a second link in the same tab loads no page
  enter();
})();
