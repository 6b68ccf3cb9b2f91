// Loads the playground. The build puts this in the page itself, so that it can report any failure.

const SLOW_MS = 10_000;
const FALLBACK_KEY = "kdl-playground:early";

/** The plain field that takes input while the editor loads. */
const fallback = document.getElementById("early");

function showStatus(status, className, explanation) {
  Object.assign(document.getElementById("status"), { textContent: status, className });
  const note = document.createElement("p");
  note.className = "note";
  if (explanation) {
    const again = Object.assign(document.createElement("button"), { textContent: "Try again" });
    again.addEventListener("click", () => location.reload());
    note.append(explanation, " ", again);
  }
  document.getElementById("diagnostics").replaceChildren(note);
}

try {
  fallback.value ||= sessionStorage.getItem(FALLBACK_KEY) ?? "";
  sessionStorage.removeItem(FALLBACK_KEY);
  addEventListener("pagehide", () => {
    if (fallback.isConnected) sessionStorage.setItem(FALLBACK_KEY, fallback.value);
  });
} catch {
  // Storage is turned off. The page works without it.
}

showStatus("Loading…", "");
const slow = setTimeout(
  showStatus,
  SLOW_MS,
  "Still loading…",
  "kdl-warning",
  "This is taking long.",
);
import("./playground.js")
  .then(({ start }) => start(fallback))
  .catch((error) =>
    showStatus("Could not load", "kdl-error", `The playground did not start: ${error.message}`),
  )
  .finally(() => clearTimeout(slow));
