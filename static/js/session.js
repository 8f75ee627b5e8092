// Logging in again replaces the CSRF cookie. A form that one goes back to takes the new token, so it can still be sent.
addEventListener("pageshow", () => {
  const token = document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];
  if (token) for (const input of document.getElementsByName("csrfmiddlewaretoken")) input.value = token;
});
