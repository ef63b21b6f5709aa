// Clears a signed-in user's page once they sign out: in other tabs, and in the browser's back-forward cache.
// A sign-in that only runs out leaves the page as it is, since it may hold unsaved work.
const POLL_MS = 1000;
/** A form that this page has sent gets this long to bring the next page. */
const SUBMIT_MS = 10_000;

const { signOutCookies, signInUrl } = document.querySelector("script[data-sign-out-cookies]").dataset;
const { style } = document.documentElement;

const readMarks = () =>
  document.cookie.split("; ").filter((cookie) => signOutCookies.split(" ").includes(cookie.split("=")[0]));

const known = readMarks();
let submittedAt = 0;
let isLeaving = false;

function check() {
  if (isLeaving || Date.now() - submittedAt < SUBMIT_MS) return;
  if (readMarks().every((mark) => known.includes(mark))) return;
  isLeaving = true;
  style.display = "none";
  if (signInUrl) location.replace(signInUrl);
  // Unlike a reload, this sends no form again.
  else if (!location.hash) location.replace(location.href);
  else location.reload();
}

// Signing out has asked about unsaved work already.
addEventListener("beforeunload", (event) => isLeaving && event.stopImmediatePropagation(), true);
addEventListener("submit", (event) => event.defaultPrevented || (submittedAt = Date.now()));
addEventListener("pagehide", ({ persisted }) => persisted && (style.visibility = "hidden"));
addEventListener("pageshow", ({ persisted }) => {
  if (!persisted) return;
  submittedAt = 0;
  isLeaving = false;
  check();
  style.visibility = "";
});
for (const type of ["focus", "popstate", "visibilitychange", "footlight:signed-out"])
  addEventListener(type, check);
setInterval(check, POLL_MS);
