// The server answers a repeated form as it did the first. But a load balancer may hand the repeat to another instance.
const PAUSE_MS = 5000;

const sentAt = new WeakMap();

addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || !form.matches(".account-form")) return;
  if (Date.now() - (sentAt.get(form) ?? 0) < PAUSE_MS) event.preventDefault();
  else sentAt.set(form, Date.now());
});
