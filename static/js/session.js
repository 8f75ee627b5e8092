// Logging in again, also in another tab, replaces the CSRF cookie. An open form takes the new token, so it can still be sent.
for (const moment of ["pageshow", "focus", "submit"]) {
  addEventListener(moment, () => {
    const token = document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];
    if (token) for (const input of document.getElementsByName("csrfmiddlewaretoken")) input.value = token;
  });
}
