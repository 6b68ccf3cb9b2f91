// Loads the playground. The build puts this in the page itself, so that it can tell of any failure.

const SLOW_MS = 10_000;
const EARLY_KEY = "kdl-playground:early";

const early = document.getElementById("early");

function say(status, look, explanation) {
  Object.assign(document.getElementById("status"), { textContent: status, className: look });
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
  early.value ||= sessionStorage.getItem(EARLY_KEY) ?? "";
  sessionStorage.removeItem(EARLY_KEY);
  addEventListener("pagehide", () => {
    if (early.isConnected) sessionStorage.setItem(EARLY_KEY, early.value);
  });
} catch {
  // Storage is turned off. The page works without it.
}

say("Loading…", "");
const slow = setTimeout(say, SLOW_MS, "Still loading…", "kdl-warning", "This is taking long.");
import("./playground.js")
  .then(({ start }) => start(early))
  .catch((error) =>
    say("Could not load", "kdl-error", `The playground did not start: ${error.message}`),
  )
  .finally(() => clearTimeout(slow));
