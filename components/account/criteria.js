// Marks the criteria of a new password while it is typed. The server decides, so a site's own validators count too.
const PAUSE_MS = 150;

let timer;
let asking;

async function mark(input) {
  asking?.abort();
  asking = new AbortController();
  const fields = new FormData(input.form);
  const body = new URLSearchParams(
    ["password", "email", "loginName"].map((name) => [name, fields.get(name) ?? ""]),
  );
  const response = await fetch(input.dataset.policy, { method: "POST", body, signal: asking.signal });
  const { unmet } = await response.json();
  for (const item of input.form.querySelectorAll("[data-criterion]")) {
    if (input.value) item.dataset.met = String(!unmet.includes(item.dataset.criterion));
    else delete item.dataset.met;
  }
}

function markSoon(form) {
  const input = form?.querySelector("[data-policy]");
  if (!input) return;
  clearTimeout(timer);
  // Without an answer the list stays as it is, and the form is checked when it is sent.
  timer = setTimeout(() => mark(input).catch(() => undefined), PAUSE_MS);
}

addEventListener("input", ({ target }) => markSoon(target.form));
for (const input of document.querySelectorAll("[data-policy]")) if (input.value) markSoon(input.form);
